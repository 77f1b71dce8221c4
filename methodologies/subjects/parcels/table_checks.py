"""Tests of the land's tables that look beyond one row."""

from methodologies.core.records import Records
from methodologies.core.table import Table
from methodologies.messages.findings import Findings
from methodologies.messages.language import phrase
from methodologies.subjects.parcels.land_history import NO_LAND, land_history


def changes_fit_the_strata(table: Table, records: Records, findings: Findings) -> None:
    rows, strata, history = records[table], records.tables["strata"], land_history(records)
    over = [change for change in history.changes if change.area > change.held + NO_LAND]
    remarks = (phrase("{area:,g} rai of {stratum}, which has {held:,g}", stratum=c.source, **c._asdict()) for c in over)
    findings.add("more-than-the-stratum", rows.iloc[[change.position for change in over]], values=remarks)
    new = strata[strata.stratum.isin(rows.to_stratum)]
    findings.add("new-stratum-has-area", new[new.area_rai > 0], show=("stratum", "area_rai"))
    for column in ("planted", "joined"):
        dates = dict(zip(strata.stratum, strata[column], strict=True))
        differs = [
            t.stays[-1].stratum for t in history.tracts if dates[t.stays[-1].stratum] != dates[t.stays[0].stratum]
        ]
        stated = new[new[column].notna() & new.stratum.isin(differs)]
        findings.add("new-stratum-keeps-dates", stated, show=("stratum", column), name=column)
