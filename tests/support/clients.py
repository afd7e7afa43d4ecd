"""A program with a token, and a person with a browser, on Flask's test client."""

from functools import cached_property
from urllib.parse import urljoin

from bs4 import BeautifulSoup
from werkzeug.datastructures import MultiDict

from tests.support.desk import PASSWORD


class Api:
    def __init__(self, app, token):
        self.client = app.test_client()
        self.headers = {"Authorization": f"Bearer {token}", "Accept-Language": "en"}

    def send(self, method, path, headers=None, **options):
        return self.client.open(
            f"/api/v1{path}", method=method, headers={**self.headers, **(headers or {})}, **options
        )

    def get(self, path, **options):
        return self.send("GET", path, **options)

    def post(self, path, body, **options):
        return self.send("POST", path, json=body, **options)

    def put(self, path, body, **options):
        return self.send("PUT", path, json=body, **options)


class Page:
    def __init__(self, client, response):
        self.client, self.response = client, response
        self.status = response.status_code

    @cached_property
    def soup(self):
        return BeautifulSoup(self.response.text, "html.parser")

    @cached_property
    def text(self):
        return " ".join(self.soup.get_text(" ").split())

    def fields(self):
        """What a browser would send for the page's main form, untouched."""
        values = MultiDict()
        for field in self.soup.select_one("main form[method=post]").select("input[name], textarea, select"):
            if field.name == "select":
                values.add(field["name"], (field.select_one("[selected]") or {"value": ""})["value"])
            elif field.name == "textarea":
                values.add(field["name"], field.text.replace("\n", "\r\n"))
            elif field.get("type") != "file" and (
                field.get("type") != "checkbox" or field.has_attr("checked")
            ):
                values.add(field["name"], field.get("value", ""))
        return values

    def submit(self, typed=None, button=None):
        values = self.fields()
        for name, value in (typed or {}).items():
            assert self.soup.find(attrs={"name": name}), f"the form has no {name}"
            values.setlist(name, value if isinstance(value, list) else [value])
        address = self.response.request.full_path
        if button:
            pressed = self.soup.find("button", string=button)
            values[pressed["name"]], address = (
                pressed["value"],
                urljoin(address, pressed.get("formaction", "")),
            )
        response = self.client.post(address, data=values, follow_redirects=True)
        return Page(self.client, response)

    def press(self, label):
        """A button that is a form of its own."""
        form = self.soup.find("button", string=label).find_parent("form")
        data = {field["name"]: field["value"] for field in form.select("input")}
        return Page(self.client, self.client.post(form["action"], data=data, follow_redirects=True))


class Visitor:
    def __init__(self, app, who, language):
        self.client = app.test_client()
        self.client.get(f"/language/{language}")
        if who:
            assert self.open("/login").submit({"username": who, "password": PASSWORD}).status == 200

    def open(self, path):
        return Page(self.client, self.client.get(path, follow_redirects=True))
