"""Benchmarks, and checks of Greenberth against independent programs."""
