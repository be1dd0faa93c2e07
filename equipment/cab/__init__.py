"""Continuous numeric cab signalling (АЛСН): the decoder, the vigilance checks and the brake valve."""
