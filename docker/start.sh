#!/bin/sh
# numba reads kernels only from a folder that it can also write, so the image's go to the volume.
# If that fails, the command below says what is wrong with the volume.
cp -R /opt/kernels/. "$NUMBA_CACHE_DIR" 2>/dev/null
exec frictionlab "$@"
