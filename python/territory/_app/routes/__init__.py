"""What the page can ask for. Each module adds its routes to `api`."""

from . import adjusting, keeping, starting
from .api import api

__all__ = ["adjusting", "api", "keeping", "starting"]
