"""The one build that this folder's scenarios go through."""

from support.scenarios import SharedRun

shared = SharedRun()
