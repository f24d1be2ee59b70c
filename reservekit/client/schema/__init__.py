"""The client file's schema, a module a block. It knows nothing of data or methods."""
