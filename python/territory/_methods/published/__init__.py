"""The parts of the published methods that KaTeD is compared with."""
