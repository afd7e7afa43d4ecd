"""Reading a report with poppler, as its recipient's tools would."""

import json
import subprocess

from tests.support.programs import program


def run(name, *arguments):
    return subprocess.run([program(name), *map(str, arguments)], capture_output=True, text=True).stdout


def pages_of(path):
    """Each page's text without white space, which line breaks put anywhere in Chinese."""
    return ["".join(page.split()) for page in run("pdftotext", "-raw", path, "-").split("\f")[:-1]]


def text_of(path):
    return "".join(pages_of(path))


def is_sealed(path):
    # pdfsig exits 0 whatever it finds.
    found = run("pdfsig", path)
    return "Signature is Valid" in found and "Total document signed" in found


def attached(path, name):
    run("pdfdetach", "-savefile", name, "-o", path.with_name(name), path)
    return json.loads(path.with_name(name).read_text())
