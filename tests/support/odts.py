"""Opening OpenDocument texts with LibreOffice, as their recipient would."""

import subprocess

from tests.support.pdfs import text_of
from tests.support.programs import program


def opened_in_libreoffice(folder, contents):
    """Prints each to PDF in one start of the program, and gives its text by name."""
    for name, content in contents.items():
        (folder / f"{name}.odt").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = [program("soffice"), profile, "--headless", "--convert-to", "pdf", "--outdir", folder]
    subprocess.run([*convert, *folder.glob("*.odt")], capture_output=True, check=True)
    return {name: text_of(folder / f"{name}.pdf") for name in contents}
