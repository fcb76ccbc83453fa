"""specproof's adapter for the real OpenStack libraries.

Run it with the Python that has Debian's python3-cinder and python3-oslo.*:

    /usr/bin/python3 conformance/adapters/openstack
"""
import sys

# The package may be installed where it must not write.
sys.dont_write_bytecode = True

import catalogue  # noqa: E402
import protocol  # noqa: E402

protocol.serve(catalogue.Catalogue())
