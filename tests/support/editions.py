"""Later editions of the bundled standards."""

import json

from service.editions.publication import publish_edition
from service.files.definitions import bundled_editions
from service.store.files import File


def lenient_edition(code="TS11", effective="2023-06-05", name="lenient"):
    """The upload of an edition that is the same, except that TS11's machine may be 170 cm wide."""
    definition = json.loads(
        bundled_editions(code)[0].definition.replace("width_cm <= 152", "width_cm <= 170")
    )
    definition |= {"edition": name, "effective": effective}
    return {"definition": File("lenient.json", "", json.dumps(definition).encode())}


def publish_lenient_edition(desk, code="TS11"):
    return publish_edition(desk.lab, desk.people["admin"], lenient_edition(code))


def yaml_page(visitor, origin):
    """Starts a draft, which opens in the builder, and goes to its YAML."""
    builder = visitor.open(f"/standards/drafts/new?origin={origin}").submit()
    return visitor.open(builder.soup.find("a", string="YAML")["href"])
