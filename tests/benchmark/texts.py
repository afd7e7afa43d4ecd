"""How long a hundred official texts take to become drafts: `python -m tests.benchmark.texts`."""

import re
import subprocess
import time
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from service.app import create_app
from tests.support.clients import Visitor
from tests.support.desk import Desk
from tests.support.programs import program

TEXTS = sorted((Path(__file__).parents[1] / "official_text" / "texts").glob("TS*.txt"))


def main():
    with TemporaryDirectory() as name:
        folder = Path(name)
        for number in range(100):
            text = TEXTS[number % len(TEXTS)].read_text("utf-8")
            (folder / f"{number}.txt").write_text(re.sub(r"TS ?\d+", f"TS{800 + number}", text), "utf-8-sig")
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        convert = [program("soffice"), profile, "--headless", "--convert-to", "pdf", "--outdir", folder]
        subprocess.run([*convert, *folder.glob("*.txt")], check=True, capture_output=True)
        for suffix in ("txt", "pdf"):
            with Desk(folder / suffix) as desk:
                form = Visitor(create_app(desk.lab), "officer", "en").open("/standards/drafts/from-text")
                files = [(BytesIO(path.read_bytes()), path.name) for path in folder.glob(f"*.{suffix}")]
                began = time.perf_counter()
                drafted = len(form.submit({"files": files}).soup.select(".file a"))
                seconds = time.perf_counter() - began
                print(f"{drafted} drafts from {len(files)} .{suffix} files in {seconds:.1f} s")


if __name__ == "__main__":
    main()
