"""The only importer of the C++ core: arrays go in, labels come out."""
