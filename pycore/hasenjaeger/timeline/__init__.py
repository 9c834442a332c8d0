"""Reaching any step of any level without taking the steps before it. See docs/engine.md."""
