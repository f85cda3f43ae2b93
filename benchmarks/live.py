"""How fast a lab follows a change of variant, and whether its kernel grows.

A real kernel runs the notebook and is sent the message that the dropdown sends. Times run until
the kernel's outputs arrive, so the browser's painting is not in them.
"""

import argparse
import statistics
import time
from pathlib import Path
from typing import Any

import nbformat
import psutil
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import start_new_kernel

from reliability_kernel.labs import LAB_NAMES, get_lab

LABS = Path(__file__).resolve().parents[1] / "notebooks" / "labs"


def until_idle(client: BlockingKernelClient, request: str) -> list[tuple[float, dict[str, Any]]]:
    """The messages that a request causes, each with its time of arrival."""
    messages = []
    while True:
        message = client.get_iopub_msg(timeout=120)
        messages.append((time.perf_counter(), message))
        if message["msg_type"] == "error":
            raise RuntimeError(message["content"]["evalue"])
        ours = message["parent_header"].get("msg_id") == request
        if ours and message["content"].get("execution_state") == "idle":
            return messages


def run_all(client: BlockingKernelClient, name: str) -> str:
    """Run the notebook and return the id of its variant menu."""
    cells = nbformat.read(LABS / f"{name}.ipynb", 4).cells
    for cell in cells:
        if cell.cell_type == "code":
            until_idle(client, client.execute(cell.source))
    return printed(client, "lab._panel.variant.model_id")


def printed(client: BlockingKernelClient, expression: str) -> str:
    messages = until_idle(client, client.execute(f"print({expression})"))
    return next(m["content"]["text"].strip() for _at, m in messages if m["msg_type"] == "stream")


def change(client: BlockingKernelClient, menu: str, index: int) -> tuple[float, float]:
    """Seconds to the first and to the last updated output."""
    data = {"method": "update", "state": {"index": index}, "buffer_paths": []}
    request = client.session.msg("comm_msg", {"comm_id": menu, "data": data})
    started = time.perf_counter()
    client.shell_channel.send(request)
    messages = until_idle(client, request["header"]["msg_id"])
    updates = [at for at, message in messages if message["msg_type"] == "update_display_data"]
    return updates[0] - started, updates[-1] - started


def measure(name: str, changes: int) -> None:
    started = time.perf_counter()
    manager, client = start_new_kernel(cwd=str(LABS))
    try:
        menu = run_all(client, name)
        restart = time.perf_counter() - started
        kernel = psutil.Process(int(printed(client, "__import__('os').getpid()")))
        choices = len(get_lab(name).variants) + 1
        timings, memory = [], []
        for count in range(1, changes + 1):
            timings.append(change(client, menu, count % choices))
            memory.append(kernel.memory_info().rss / 2**20)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    first, whole = (statistics.median(column) for column in zip(*timings, strict=True))
    slowest = max(last for _first, last in timings)
    quarter = max(1, changes // 4)
    print(
        f"| {name} | {first:.3f} | {whole:.2f} | {slowest:.2f} | {restart:.1f} "
        f"| {restart / whole:.1f} | {max(memory[:quarter]):.0f} | {max(memory[-quarter:]):.0f} |",
        flush=True,
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labs", nargs="*", default=LAB_NAMES)
    parser.add_argument("--changes", type=int, default=200)
    options = parser.parse_args()
    print(
        "| Lab | First result, s | All results, s | Slowest, s | Restart and run all, s | Ratio "
        "| MB, first quarter | MB, last quarter |\n|---|--:|--:|--:|--:|--:|--:|--:|"
    )
    for lab in options.labs:
        measure(lab, options.changes)
