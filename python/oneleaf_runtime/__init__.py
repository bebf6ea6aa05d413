"""The part of oneleaf that runs inside a project's own Python and Django.

An entry is a module here with a function `run(request, session)`, which is called once Django is set up. Both the
request and what it returns are plain JSON values. Only `sync` works on the configured databases. It gets a `Channel` in
place of the `Session`.
"""
