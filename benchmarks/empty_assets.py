"""The yardstick for builds: as many assets as a period has, doing nothing, run once on a new instance.

empty_assets.py HOME ASSETS
"""

import shutil
import sys
from pathlib import Path

import dagster as dg

partitions = dg.DynamicPartitionsDefinition(name="empty")


def empty_asset(place: int) -> dg.AssetsDefinition:
    @dg.asset(name=f"empty_{place}", deps=[f"empty_{place - 1}"] if place else [], partitions_def=partitions)
    def nothing() -> None: ...

    return nothing


def main(home: Path, assets: int) -> None:
    home.mkdir(parents=True)
    shutil.copyfile(Path(__file__).parents[1] / "assets/local.yaml", home / "dagster.yaml")
    definitions = dg.Definitions([empty_asset(place) for place in range(assets)], jobs=[dg.define_asset_job("empty")])
    job = definitions.resolve_job_def("empty")
    with dg.DagsterInstance.from_config(str(home)) as instance:
        instance.add_dynamic_partitions("empty", ["one"])
        job.execute_in_process({"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}, instance, "one")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
