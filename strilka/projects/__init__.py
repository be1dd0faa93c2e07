"""Students' projects as a server keeps them: saving, history, pictures, and who may open them."""
