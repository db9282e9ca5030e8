"""Tests in Chromium. A package, so that the browser is closed before any other test runs."""
