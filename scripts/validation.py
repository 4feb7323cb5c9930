#!/usr/bin/python3
"""Compares finished runs with references: prints the figures of docs/validation.md, draws its plots.

Needs numpy, matplotlib and netCDF4. Reference files are other people's, and are named with --data.
"""
import argparse
import csv
import json
import pathlib

import matplotlib
import netCDF4
import numpy as np

matplotlib.use("Agg")
from matplotlib import pyplot as plt  # noqa: E402


def table(path):
    return np.genfromtxt(path, delimiter=",", names=True)


def surface(run):
    return table(next(run.glob("surface-*.csv")))


def nodes(run):
    return f'{json.loads((run / "summary.json").read_text())["nodes"]:,} nodes'


def records(path):
    return list(csv.DictReader(line for line in path.open() if not line.startswith("#")))


def axes(xlabel, ylabel):
    return plt.subplots(figsize=(8, 4), subplot_kw={"xlabel": xlabel, "ylabel": ylabel})[1]


def wall_density(runs, data):
    """The shock tube at Re = 200; the data has the columns x and density."""
    x, reference = np.loadtxt(data).T
    plot = axes("x", "density on the wall")
    plot.plot(x, reference, "k", label="Zhou, Xu and Liu 2018")
    for run in runs:
        wall = surface(run)
        error = np.abs(np.interp(x, wall["x"], wall["density"]) - reference).mean()
        print(f"{nodes(run)}: mean error {error / reference.mean():.2%}")
        plot.plot(wall["x"], wall["density"], lw=1, label=nodes(run))
    plot.set_xlim(0.3, 1)


def skin_friction(runs, data):
    """The shock tube at Re = 1000; the data is the paper's table of extrema."""
    paper = [float(row["extrapolated"]) for row in records(data)]
    plot = axes("x", "skin friction")
    print(f"paper: first {paper[0]:.4f}, least {min(paper):.3f}, greatest {max(paper):.3f}")
    for run in runs:
        wall = surface(run)
        x, cf = wall["x"], wall["cf"]
        first = cf[x < x[(x > 0.3) & (cf < 0)][0]].max()
        print(f"{nodes(run)}: first {first:.4f}, least {cf.min():.3f}, greatest {cf.max():.3f}")
        plot.plot(x, cf, lw=1, label=nodes(run))
    plot.hlines([min(paper), max(paper)], 0.2, 1, "k", ":", label="the paper's least and greatest")
    plot.set_xlim(0.2, 1)


def taylor_green(runs, data):
    """The data has the columns time, energy and decay."""
    time, energy, decay = np.loadtxt(data).T[:3]
    left, right = plt.subplots(1, 2, figsize=(9, 3.6))[1]
    left.set(xlabel="t", ylabel="kinetic energy")
    right.set(xlabel="t", ylabel="its decay")
    left.plot(time, energy, "k", label="spectral, 512³")
    right.plot(time, decay, "k")
    print(f"reference: peak decay {decay.max():.4f} at t = {time[decay.argmax()]:.1f}")
    for run in runs:
        history = table(run / "history.csv")
        t = np.arange(0, history["time"][-1], 0.02)
        own = np.interp(t, history["time"], history["kinetic_energy"] / history["mass"])
        # Sound trades energy with the flow; a difference over half a time unit averages that out.
        middle, rate = t[12:-13], (own[:-25] - own[25:]) / 0.5
        print(f"{nodes(run)}: peak decay {rate.max():.4f} at t = {middle[rate.argmax()]:.1f}")
        for at in (2, 4, 8, 12, 19.9):
            print(f"  t = {at}: {np.interp(at, t, own):.4f} against {np.interp(at, time, energy):.4f}")
        left.plot(t, own, label=nodes(run))
        right.plot(middle, rate)


def leaving_vortex(runs, _):
    """Two runs for each case, one after the other: characteristic, then Godunov."""
    plots = plt.subplots(2, len(runs) // 2, figsize=(12, 5), sharex=True, sharey="row", squeeze=False)[1]
    for k, run in enumerate(runs):
        with netCDF4.Dataset(run / "solution.e") as file:
            names = list(netCDF4.chartostring(file["name_nod_var"][:]))
            u, v, curl = (
                file[f"vals_nod_var{names.index(name) + 1}"][:] for name in ("velocity_x", "velocity_y", "vorticity")
            )
            time, title = file["time_whole"][:], file.title.removeprefix("Leaving vortex, ")
        deltas = np.hypot(u - 1, v).max(1), np.abs(curl).max(1) / np.abs(curl[0]).max()
        method = ("characteristic", "Godunov")[k % 2]
        print(f"{title}, {method}: at the end {deltas[0][-1]:.1e}, {deltas[1][-1]:.1e}")
        for row, delta in enumerate(deltas):
            plots[row, k // 2].semilogy(time, delta, ("-", "--")[k % 2], label=method)
            plots[row, 0].set_ylabel(("δ₁", "δ₂")[row])
        plots[0, k // 2].set_title(title)
        plots[1, k // 2].set_xlabel("t")


def wedge(runs, _):
    plot = axes("x", "pressure on the wall")
    plot.axhline(1.7066, color="k", label="oblique shock")
    for run in runs:
        wall = surface(run)
        ratio = wall["pressure"][(wall["x"] > 0.8) & (wall["x"] < 1.4)].mean()
        print(f"{nodes(run)}: {ratio:.4f}, off by {ratio / 1.7066 - 1:.2%}")
        plot.plot(wall["x"], wall["pressure"], label=nodes(run))


def flat_plate(runs, _):
    plot = axes("x", "skin friction over that of Blasius")
    for run in runs:
        wall = surface(run)
        x, ratio = wall["x"], wall["cf"] * np.sqrt(1e4 * wall["x"]) / 0.664
        inner = ratio[(x >= 0.2) & (x <= 1.2)]
        print(f"{nodes(run)}: {inner.min():.3f} to {inner.max():.3f} of Blasius for 0.2 < x < 1.2")
        plot.plot(x, ratio, label=nodes(run))
    plot.set_ylim(0.9, 1.2)


def airfoil(runs, data):
    """The data, if any, has the columns source, side, x_over_c and cp."""
    plot = axes("x / c", "pressure coefficient")
    for source, style in (("experiment", "ko"), ("computed", "k+")) if data else ():
        points = [(float(row["x_over_c"]), float(row["cp"])) for row in records(data) if row["source"] == source]
        plot.plot(*zip(*points), style, ms=3, label={"computed": "the paper, 3D"}.get(source, source))
    for run in runs:
        wall, history = surface(run), table(run / "history.csv")
        cp = wall["mean_cp" if "mean_cp" in wall.dtype.names else "cp"]
        x = wall["x"] / wall["x"].max()
        upper = slice(0, x.argmax())
        middle = (x[upper][1:] + x[upper][:-1]) / 2
        rise = np.where((middle > 0.2) & (middle < 0.9), np.diff(cp[upper]) / np.diff(x[upper]), 0)
        print(f"{nodes(run)}: the upper side's steepest rise is at x / c = {middle[rise.argmax()]:.3f}")
        late = history[history["time"] > history["time"][-1] / 2]
        for name in ("airfoil_cl", "airfoil_cd"):
            print(f"  {name}: {late[name][-1]:.4f} at the end, {late[name].mean():.4f} over the second half")
        plot.plot(x, cp, label=nodes(run))
    plot.invert_yaxis()


def pressures(runs, data):
    """An airfoil of unit chord; the data has the columns x and cp."""
    plot = axes("x / c", "$-C_p$")
    for run in runs:
        wall = surface(run)
        plot.plot(wall["x"], -wall["cp"], label=nodes(run))
        print(nodes(run), f'normal force {abs(np.trapz(wall["cp"], wall["x"])):.4f}')
    if data:
        plot.plot(table(data)["x"], -table(data)["cp"], "k.", markersize=4, label="reference")


def hakkinen(runs, data):
    """The data has the columns x_inch and p_over_pt, of which 0.125 is the stream's."""
    plot = axes("x in mm", "$p / p_\\infty$")
    for run in runs:
        wall = surface(run)
        x, pressure = 1000 * wall["x"], wall["pressure"] / 6205
        back = x[(wall["cf"] < 0) & (x > 1) & (x < 75)]
        plateau, final = np.interp([back.mean(), 67], x, pressure)
        print(nodes(run), f"separated from {back.min():.1f} to {back.max():.1f}, plateau {plateau:.3f}, final {final:.3f}")
        plot.plot(x[x > 5], pressure[x > 5], label=nodes(run))
    plot.plot(25.4 * table(data)["x_inch"], table(data)["p_over_pt"] / 0.125, "k.", label="measured")


def wing(runs, data):
    """The ONERA M6 in sections; the data has the columns eta, x_over_c and cp."""
    wall, measured = surface(runs[0]), table(data)
    _, plots = plt.subplots(2, 3, figsize=(10, 5.5), sharex=True, sharey=True)
    for plot, eta in zip(plots.flat, (0.2, 0.44, 0.65, 0.8, 0.9, 0.96)):
        near = wall[abs(wall["y"] / 1.47602 - eta) < 0.008]
        nose, chord = near["y"] * np.tan(np.radians(30)), 1 - 0.438 * near["y"] / 1.47602
        plot.plot((near["x"] - nose) / chord, -near["cp"], ".", markersize=3, label="fujin")
        there = measured[abs(measured["eta"] - eta) < 0.011]
        plot.plot(there["x_over_c"], -there["cp"], "k+", markersize=4, label="measured")
        plot.set(title=f"{eta:.0%} of the span", xlabel="x / c", ylabel="$-C_p$")


def wall_law(runs, data):
    """The turbulent plate at x = 0.970084; the data is the folder with NASA's two profiles."""
    _, (law, eddy) = plt.subplots(1, 2, figsize=(10, 4))
    for run in runs:
        wall = surface(run)
        with netCDF4.Dataset(run / "solution.e") as file:
            names = list(netCDF4.chartostring(file["name_nod_var"][:]))
            column = abs(file["coordx"][:] - 0.970084) < 1e-4
            order = np.argsort(file["coordy"][:][column])
            y = file["coordy"][:][column][order]
            u, mu_t = (file[f"vals_nod_var{names.index(n) + 1}"][-1][column][order] for n in ("velocity_x", "eddy_viscosity"))
        cf, shear, density, first = (np.interp(0.970084, np.sort(wall["x"]), wall[c][np.argsort(wall["x"])])
                                     for c in ("cf", "wall_shear_x", "density", "y_plus"))
        print(nodes(run), f"cf {cf:.7f}, greatest eddy viscosity {mu_t.max() / 1.846e-5:.1f}")
        law.semilogx(y[1:] * first / y[1], u[1:] / np.sqrt(shear / density), label=nodes(run))
        eddy.plot(mu_t / 1.846e-5, y)
    known = table(data / "tmr-flatplate-sa-uplus.csv")[::6]
    law.plot(known["yplus"], known["uplus"], "k.", label="CFL3D")
    law.set(xlabel="$y^+$", ylabel="$u^+$", xlim=(0.3, 1e4))
    known = table(data / "tmr-flatplate-sa-mut.csv")[::3]
    eddy.plot(known["mut_over_mu_inf"], known["y"], "k.")
    eddy.set(xlabel="$\\mu_t / \\mu_\\infty$", ylabel="y", ylim=(0, 0.025))


def crossing(x, y, level):
    """The last x at which y passes a level."""
    k = np.flatnonzero((y[:-1] > level) != (y[1:] > level))[-1]
    return x[k] + (x[k + 1] - x[k]) * (level - y[k]) / (y[k + 1] - y[k])


def blast(runs, _):
    """Where the density peaks along each line, and where it has risen half way to that."""
    for run in runs:
        for name in ("axis", "diagonal", "plane"):
            line = table(run / f"line-{name}.csv")
            radius, density = np.hypot(line["x"], line["y"]), line["density"]
            print(nodes(run), name, f"peak {density.max():.2f} at {radius[density.argmax()]:.4f},",
                  f"half way at {crossing(radius, density, (1 + density.max()) / 2):.4f}, centre {line['pressure'][0]:.4f}")


def stand_off(runs, _):
    """In radii, to half of the rise across a normal shock with gamma = 1.4."""
    for run in runs:
        line = table(run / "line-axis.csv")
        mach, pressure = line["mach"][0], line["pressure"] / line["pressure"][0]
        distance = crossing(line["x"], pressure, 1 + 7 / 12 * (mach**2 - 1)) / line["x"][-1] - 1
        fit = 0.143 * np.exp(3.24 / mach**2)
        print(nodes(run), f"Mach {mach:.2f}: {distance:.4f}, {100 * (distance / fit - 1):+.1f} % from Billig; nose {pressure[-1]:.3f}")


def nozzle(runs, data):
    """The data has the columns x_inch and p_over_pt."""
    plot, measured = axes("inches from the throat", "$p / p_t$"), table(data)
    for run in runs:
        wall = table(run / "surface-wall.csv")
        x, pressure = wall["x"] / 0.0254, wall["pressure"] / 5e5
        found = np.interp(measured["x_inch"], x, pressure)
        print(nodes(run), f"mass flow {table(run / 'history.csv')['exit_mass_flow'][-1]:.5f},",
              f"greatest gap {np.abs(found - measured['p_over_pt']).max():.4f}, every half inch {found[::4].round(4)}")
        plot.plot(x[x > -0.25], pressure[x > -0.25], label=nodes(run))
    plot.plot(measured["x_inch"], measured["p_over_pt"], "k.", label="measured")


STUDIES = {
    study.__name__.replace("_", "-"): study
    for study in (wall_density, skin_friction, taylor_green, leaving_vortex, wedge, flat_plate, airfoil,
                  pressures, hakkinen, wing, wall_law, blast, stand_off, nozzle)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=STUDIES)
    parser.add_argument("runs", nargs="+", type=pathlib.Path, help="output folders")
    parser.add_argument("--data", type=pathlib.Path, help="the reference file")
    parser.add_argument("--plot", type=pathlib.Path, help="where to write the picture")
    arguments = parser.parse_args()
    STUDIES[arguments.study](arguments.runs, arguments.data)
    if arguments.plot:
        plt.gcf().axes[0].legend()
        plt.tight_layout()
        plt.savefig(arguments.plot, dpi=90)
