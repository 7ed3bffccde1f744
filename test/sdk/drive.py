"""Runs every scenario through bem's SDK, then prints each SDK method as "working" or "not offered"."""

import inspect
import json

import bem
import scenarios
from bem._resource import SyncAPIResource


def methods_of(owner, prefix=""):
    for name in dir(type(owner)):
        if name.startswith(("_", "with_")):
            continue
        member = getattr(owner, name)
        if isinstance(member, SyncAPIResource):
            yield from methods_of(member, f"{prefix}{name}.")
        elif prefix and inspect.ismethod(member):
            yield f"{prefix}{name}", owner, name


def record_successes(name, owner, attribute, statuses):
    method = getattr(owner, attribute)

    def recorded(*args, **kwargs):
        answer = method(*args, **kwargs)
        statuses[name] = "working"
        return answer

    setattr(owner, attribute, recorded)
    return method


def status_when_called(method):
    required = [p.name for p in inspect.signature(method).parameters.values() if p.default is p.empty]
    try:
        method(**dict.fromkeys(required, "x"))
    except bem.APIStatusError as error:
        says_so = error.status_code == 501 and "not offer" in error.body["error"]
        return "not offered" if says_so else f"answers {error.status_code}"
    return "has no scenario"


def main():
    ignored = []

    def note_ignored(response):
        if names := response.headers.get("sourcemark-ignored"):
            ignored.append(f"{response.request.method} {response.request.url.path}: {names}")

    http_client = bem.DefaultHttpxClient(event_hooks={"response": [note_ignored]})
    client = bem.Bem(_strict_response_validation=True, http_client=http_client)
    statuses = {}
    methods = {name: record_successes(name, owner, attribute, statuses) for name, owner, attribute in methods_of(client)}
    for scenario in scenarios.ALL:
        scenario(client)
    assert not ignored, f"The server ignored what the SDK sent: {ignored}"
    print(json.dumps({name: statuses.get(name) or status_when_called(method) for name, method in methods.items()}))


main()
