"""The types of what passes between oneleaf and the Python, as JSON.

Each module lists its types in `RECEIVED` and `SENT`. The TypeScript exports a type of the same name for each, and
test/runtime/protocol.test.ts has the compiler check that the sender's fits the receiver's.
"""
