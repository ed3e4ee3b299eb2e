"""Draws the real dashboard as a picture. Needs pillow, pyte and the DejaVu fonts.

    python3 benchmarks/screenshot.py target/release/bancada                    writes docs/dashboard.png
    python3 benchmarks/screenshot.py target/release/bancada --size 80x24 --light --keys ']' --out /tmp/a.png
"""

import argparse
from pathlib import Path

import pyte
from PIL import Image, ImageColor, ImageDraw, ImageFont

from terminal import Dashboard

WIDTH, HEIGHT, MARGIN = 12, 24, 12
NAMES = ["default", "red", "green", "brown", "blue", "magenta", "cyan", "background"]
DARK = dict(zip(NAMES, "#d8dee4 #f47067 #57ab5a #daaa3f #539bf5 #dcbdfb #39c5cf #1c2128".split()))
LIGHT = dict(zip(NAMES, "#1f2328 #cf222e #1a7f37 #9a6700 #0969da #8250df #1b7c83 #ffffff".split()))
FONTS = {bold: ImageFont.truetype(f"DejaVuSansMono{'-Bold' if bold else ''}.ttf", 20) for bold in (False, True)}
# The column and row of each bit of a braille character.
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


def capture(program: str, arguments: list[str], keys: list[str], columns: int, rows: int) -> pyte.Screen:
    with Dashboard(program, arguments, columns, rows) as dashboard:
        output = dashboard.read_frame_with() + dashboard.read_until_quiet(1.5)
        for typed in keys:
            dashboard.send(typed.encode().decode("unicode_escape").encode("latin-1"))
            output += dashboard.read_until_quiet(1.5)
    screen = pyte.Screen(columns, rows)
    # pyte knows no dim text, so italics stand in for it.
    pyte.ByteStream(screen).feed(output.replace(b"\x1b[0;2", b"\x1b[0;3"))
    return screen


def draw_cell(pen: ImageDraw.ImageDraw, x: int, y: int, cell: pyte.screens.Char, palette: dict[str, str]) -> None:
    ink = ImageColor.getrgb(palette.get(cell.fg, palette["default"]))
    paper = ImageColor.getrgb(palette["background"])
    if cell.italics:
        ink = tuple((3 * dark + 2 * pale) // 5 for dark, pale in zip(ink, paper))
    if cell.reverse:
        pen.rectangle((x, y, x + WIDTH - 1, y + HEIGHT - 1), fill=ink)
        ink = paper
    if "\u2800" <= cell.data <= "\u28ff":
        for bit, (column, row) in enumerate(DOTS):
            if ord(cell.data) >> bit & 1:
                left, top = x + 1 + column * WIDTH // 2, y + 1 + row * HEIGHT // 4
                pen.ellipse((left, top, left + 3, top + 3), fill=ink)
    else:
        pen.text((x, y), cell.data, font=FONTS[cell.bold], fill=ink)


def render(screen: pyte.Screen, palette: dict[str, str]) -> Image.Image:
    size = (screen.columns * WIDTH + 2 * MARGIN, screen.lines * HEIGHT + 2 * MARGIN)
    picture = Image.new("RGB", size, palette["background"])
    pen = ImageDraw.Draw(picture)
    for row in range(screen.lines):
        for column in range(screen.columns):
            draw_cell(pen, MARGIN + column * WIDTH, MARGIN + row * HEIGHT, screen.buffer[row][column], palette)
    return picture.quantize(128)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("program")
    parser.add_argument("--size", default="140x40")
    parser.add_argument("--light", action="store_true")
    parser.add_argument("--keys", action="append", default=[], help=r"keys to type, with \r for Enter")
    parser.add_argument("--out", default=Path(__file__).parent.parent / "docs" / "dashboard.png")
    options, arguments = parser.parse_known_args()
    columns, rows = map(int, options.size.split("x"))
    screen = capture(options.program, arguments, options.keys, columns, rows)
    render(screen, LIGHT if options.light else DARK).save(options.out, optimize=True)


if __name__ == "__main__":
    main()
