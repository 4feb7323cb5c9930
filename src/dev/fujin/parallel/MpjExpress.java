package dev.fujin.parallel;

import dev.fujin.failure.MachineLimit;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Ranks joined by MPJ Express. MPJ notices no failure, so a {@link Lifeline} runs beside it. */
final class MpjExpress implements ProcessGroup {
  /** Longer messages wait for their receiver. This is MPJ's own default. */
  private static final int EAGER_BYTES = 131_072;

  private static final long JOINING_SECONDS = 60;

  private final MpjLibrary mpj;
  private final Lifeline lifeline;
  private final String hostName;
  private final int rank;
  private final int size;

  private MpjExpress(MpjLibrary mpj, Lifeline lifeline, String hostName) {
    this.mpj = mpj;
    this.lifeline = lifeline;
    this.hostName = hostName;
    rank = mpj.rank();
    size = mpj.size();
  }

  static MpjExpress start(Launch launch, Consumer<String> report) {
    try {
      String host = Rendezvous.hostName(launch);
      return launch.launcher() == Launch.Launcher.MPJ
          ? startUnderOwnLauncher(launch, host, report)
          : startAsSeparateProcess(launch, host, report);
    } catch (IOException problem) {
      throw cannotConnect(problem);
    }
  }

  /** MPJ's launcher joins the ranks, and MPJ then carries the address of the lifeline. */
  private static MpjExpress startUnderOwnLauncher(
      Launch launch, String host, Consumer<String> report) throws IOException {
    MpjLibrary mpj = MpjLibrary.load(launch);
    mpj.init(launch, launch.mpjArguments());
    Lifeline lifeline = new Lifeline(mpj.rank(), report);
    MpjExpress transport = new MpjExpress(mpj, lifeline, host);
    lifeline.watch(
        Rendezvous.meetBy(
            launch,
            transport.rank,
            transport.size,
            card -> {
              byte[] bytes = card.getBytes(StandardCharsets.UTF_8);
              return new String(Collective.broadcast(transport, 0, bytes), StandardCharsets.UTF_8);
            }));
    return transport;
  }

  /** The lifeline comes first, and carries the ports that MPJ's launcher would have passed on. */
  private static MpjExpress startAsSeparateProcess(
      Launch launch, String host, Consumer<String> report) throws IOException {
    Lifeline lifeline = new Lifeline(launch.rank(), report);
    Map<Integer, Link> links = Rendezvous.meet(launch);
    lifeline.watch(links);
    // An address that has served once is surer than a name, which often stands for the loopback.
    String address =
        links.values().stream()
            .flatMap(link -> link.outerAddress().stream())
            .findFirst()
            .orElse(host);
    CountDownLatch joined = new CountDownLatch(1);
    Lifeline.startDaemon("mpj-deadline", () -> abortUnless(joined, lifeline, launch.size()));
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      MpjLibrary mpj = MpjLibrary.load(launch);
      Lifeline.startDaemon("mpj-ports", () -> introduce(server, lifeline, address));
      String settings =
          String.join(
              ";",
              "#Number of Processes;" + launch.size(),
              "#Protocol Switch Limit;" + EAGER_BYTES,
              "#Server Name;" + server.getInetAddress().getHostAddress(),
              "#Server Port;" + server.getLocalPort());
      mpj.init(launch, List.of(Integer.toString(launch.rank()), settings, "niodev"));
      joined.countDown();
      return new MpjExpress(mpj, lifeline, host);
    } catch (RuntimeException thrown) {
      lifeline.abort(Ending.of(thrown));
      throw thrown;
    }
  }

  /** MPJ would try for ever to connect to a rank that it cannot reach. */
  private static void abortUnless(CountDownLatch joined, Lifeline lifeline, int size) {
    long seconds = JOINING_SECONDS + size / 10;
    try {
      if (!joined.await(seconds, TimeUnit.SECONDS)) {
        lifeline.abort(
            Ending.of(
                cannotConnect(
                    new SocketTimeoutException("not all connected in " + seconds + " s"))));
      }
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    }
  }

  /** Plays MPJ's launcher to this one rank: takes its two ports and answers with everyone's. */
  private static void introduce(ServerSocket server, Lifeline lifeline, String host) {
    try (Socket socket = server.accept()) {
      DataInputStream in = new DataInputStream(socket.getInputStream());
      in.readUTF();
      int writePort = in.readInt();
      int readPort = in.readInt();
      int rank = in.readInt();
      String peers = lifeline.joinAll(host + "@" + readPort + "@" + writePort + "@" + rank + ";");
      new DataOutputStream(socket.getOutputStream()).writeUTF("#Peer Information;" + peers);
    } catch (IOException problem) {
      lifeline.abort(Ending.of(cannotConnect(problem)));
    }
  }

  private static MachineLimit cannotConnect(IOException problem) {
    return new MachineLimit(
        "Cannot join the ranks for MPJ Express ("
            + problem
            + "). The hosts must know each other's names and accept TCP from each other on any"
            + " port.");
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String hostName() {
    return hostName;
  }

  @Override
  public void allReduce(long[] values, Reduction reduction) {
    if (size > 1 && values.length > 0) {
      System.arraycopy(mpj.allReduce(values, reduction), 0, values, 0, values.length);
    }
  }

  @Override
  public void exchange(List<Message> sends, List<Message> receives) {
    Messages.check(this, sends, receives);
    List<Receipt> receipts = new ArrayList<>();
    for (Message receive : receives) {
      byte[] bytes = new byte[receive.bytes().remaining()];
      receipts.add(new Receipt(receive, bytes, mpj.receive(bytes, receive.peer())));
    }
    List<Object> requests = new ArrayList<>();
    for (Message send : sends) {
      byte[] bytes = new byte[send.bytes().remaining()];
      send.bytes().get(send.bytes().position(), bytes);
      requests.add(mpj.send(bytes, send.peer()));
    }
    for (Receipt receipt : receipts) {
      Messages.checkLength(receipt.message, mpj.awaitReceive(receipt.request));
      ByteBuffer target = receipt.message.bytes();
      target.put(target.position(), receipt.bytes);
    }
    requests.forEach(mpj::awaitSend);
  }

  @Override
  public void finish() {
    lifeline.joinAll("");
    mpj.finish();
    lifeline.close();
  }

  @Override
  public void abort(Ending ending) {
    lifeline.abort(ending);
  }

  /** A receive under way. MPJ fills arrays only. */
  private static final class Receipt {
    private final Message message;
    private final byte[] bytes;
    private final Object request;

    Receipt(Message message, byte[] bytes, Object request) {
      this.message = message;
      this.bytes = bytes;
      this.request = request;
    }
  }
}
