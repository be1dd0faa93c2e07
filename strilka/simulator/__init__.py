"""The simulator and the proof in the web app. Jobs import this package, so it loads no Django."""
