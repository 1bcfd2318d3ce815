"""Figures for Prometheus. Workers report theirs through the ledger, wherever they run."""

from collections.abc import Iterator

from flask import Blueprint, Response
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, Metric, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, SummaryMetricFamily
from prometheus_client.registry import Collector

from frictionlab.cache.backend import LANES
from frictionlab.cache.queue import shared_queue

routes = Blueprint("metrics", __name__)


class _Queue(Collector):
    def collect(self) -> Iterator[Metric]:
        queue = shared_queue()
        workers = queue.ledger.workers()
        depth = GaugeMetricFamily("frictionlab_queue_depth", "Jobs waiting.", labels=["lane"])
        for lane in LANES:
            depth.add_metric([lane], queue.backend.depth(lane))
        yield depth
        ready = sum(worker.ready for worker in workers)
        yield GaugeMetricFamily("frictionlab_workers_ready", "Warm workers.", ready)
        for name, kind in (("hits", "hit"), ("misses", "miss")):
            meaning = f"Requests to this web server that were a cache {kind}."
            yield CounterMetricFamily(f"frictionlab_cache_{name}", meaning, queue.requests[kind])

        by = ["worker", "model"]
        seconds = SummaryMetricFamily("frictionlab_solve_seconds", "Time spent on jobs.", labels=by)
        failures = CounterMetricFamily(
            "frictionlab_failures", "Jobs with no equilibrium, or a fault.", labels=[*by, "ending"]
        )
        for worker in workers:
            for model, endings in worker.jobs.items():
                total = worker.seconds.get(model, 0.0)
                seconds.add_metric([worker.name, model], sum(endings.values()), total)
                for ending in ("failed", "faulted"):
                    failures.add_metric([worker.name, model, ending], endings.get(ending, 0))
        yield from (seconds, failures)


_REGISTRY = CollectorRegistry()
_REGISTRY.register(_Queue())


@routes.get("/metrics")
def metrics() -> Response:
    return Response(generate_latest(_REGISTRY), content_type=CONTENT_TYPE_LATEST)
