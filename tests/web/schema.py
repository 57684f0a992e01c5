"""Hold a response against the API's description."""

from functools import cache

from jsonschema import Draft202012Validator


@cache
def described(client):
    return client.get("/api/v1/openapi.json").json


def assert_on_schema(client, path, response):
    description = described(client)
    (operation,) = description["paths"][path].values()
    schema = operation["responses"][str(response.status_code)]["content"][response.mimetype]["schema"]
    Draft202012Validator({**schema, "components": description["components"]}).validate(response.json)
