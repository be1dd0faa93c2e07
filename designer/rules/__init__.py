"""The rules, each with its id, explanation, check and messages. They judge any design, never by comparison."""
