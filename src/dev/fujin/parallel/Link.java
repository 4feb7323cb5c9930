package dev.fujin.parallel;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import jdk.net.ExtendedSocketOptions;

/** A TCP connection between rank 0 and another rank, for short notes. */
final class Link implements AutoCloseable {
  enum Kind {
    /** The sender's rank, and the secret that shows that it belongs to this run. */
    HELLO,
    /** A rank's text on the way to rank 0; all of them joined on the way back. */
    TEXT,
    /** To rank 0, an exit status and its message; from rank 0, the status to exit with. */
    FAILED,
    /** The sender has finished, so its connection may close. */
    GOODBYE
  }

  record Note(Kind kind, int number, String text) {}

  private static final int LONGEST_TEXT = 1 << 20;

  private final Socket socket;
  private final DataInputStream in;
  private final DataOutputStream out;

  Link(Socket socket) throws IOException {
    this.socket = socket;
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    socket.setTcpNoDelay(true);
    // The kernel notices a silent host in 10 + 4 * 3 s, and is not misled by a JVM that pauses.
    socket.setKeepAlive(true);
    if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
      socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 10);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 4);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 3);
    }
  }

  /** Sends a note if the other end is there. If it is not, {@link #read} will tell. */
  synchronized void send(Kind kind, int number, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    int length = Math.min(bytes.length, LONGEST_TEXT);
    try {
      out.writeByte(kind.name().charAt(0));
      out.writeInt(number);
      out.writeInt(length);
      out.write(bytes, 0, length);
      out.flush();
    } catch (IOException gone) {
      // The link stays open: the other end's last note may still be unread.
    }
  }

  /** The next note. A patience of zero has no end. */
  Note read(Duration patience) throws IOException {
    socket.setSoTimeout((int) patience.toMillis());
    int initial = in.readByte();
    int number = in.readInt();
    int length = in.readInt();
    for (Kind kind : Kind.values()) {
      if (kind.name().charAt(0) == initial && length >= 0 && length <= LONGEST_TEXT) {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return new Note(kind, number, new String(bytes, StandardCharsets.UTF_8));
      }
    }
    throw new IOException("the other end is not a rank");
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyBroken) {
      // Nothing is left to release.
    }
  }

  /** This end's IPv4 address, unless it is one that only this host can use. */
  Optional<String> outerAddress() {
    InetAddress own = socket.getLocalAddress();
    return own instanceof Inet4Address && !own.isLoopbackAddress()
        ? Optional.of(own.getHostAddress())
        : Optional.empty();
  }
}
