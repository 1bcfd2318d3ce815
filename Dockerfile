FROM debian:bookworm-slim AS base
# Debian's stable release fixes the version; naming it would block its security updates.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends python3 \
    && rm -rf /var/lib/apt/lists/*
# Kernels for a generic processor run on any machine of the same architecture.
ENV PATH=/opt/frictionlab/bin:$PATH \
    NUMBA_CPU_NAME=generic \
    PYTHONUNBUFFERED=1

FROM base AS build
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends python3-venv \
    && rm -rf /var/lib/apt/lists/* \
    && python3 -m venv /opt/frictionlab
WORKDIR /source
COPY requirements.txt .
RUN pip install --no-cache-dir --require-hashes -r requirements.txt
COPY . .
RUN pip install --no-cache-dir --no-deps . \
    && NUMBA_CACHE_DIR=/opt/kernels python -P docker/compile_kernels.py \
    && chmod -R a+rX /opt/kernels

FROM base
RUN useradd --system --uid 10001 --home-dir /data --no-create-home frictionlab \
    && install -d -o frictionlab -m 700 /data
COPY --from=build /opt /opt
COPY docker/start.sh /opt/start.sh
ENV FRICTIONLAB_CACHE_DIR=/data/cache \
    NUMBA_CACHE_DIR=/data/kernels
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8050
HEALTHCHECK --interval=15s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8050); c.request('GET', '/healthz'); exit(c.getresponse().status != 200)"]
ENTRYPOINT ["sh", "/opt/start.sh"]
CMD ["serve", "--host", "0.0.0.0"]
