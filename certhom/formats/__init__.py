"""From files and JSON documents to spaces and problems."""
