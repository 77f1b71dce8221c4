topic: The ledger

credits-owed:
  warning: '{owed:,} credits are owed, which no period can pay yet'
  cure: The next period that earns pays them first.
days-held/inherited:
  warning: 'period {period} shares days with {holder}, which this project locked under its earlier name, so none of it is issuable'
  cure: Leave those days out of its periods. If it is another project, put the folder of the holder back.
days-held/refused:
  error: '{period} was not locked, since {holder} holds some of its days'
  cure: No tonne is issued twice, and --accept-warnings does not lift this.
days-held/registration:
  warning: '{period} cannot be locked: its days are locked by {holder}, under the same registration {number}'
  cure: Leave those days out of its periods. Several methodologies or sites under one number are `components`.
days-held/rows:
  warning: '{period} cannot be locked: its days are locked by {holder}, with the same earning rows of {table}'
  cure: Leave those days out of its periods. If they are not the same meter or land, give each an id of its own.
in-two-components/invoice:
  error: 'double counting: the same invoice is in two components of one methodology'
  cure: Keep it in one, or split its quantity between them under numbers of their own.
in-two-components/land:
  error: 'double counting: the same land is in two components at the same time'
  cure: Keep it in one of them, or correct its title, place or polygon.
in-two-components/meter:
  error: 'double counting: the same meter counts in two components for the same days'
  cure: Keep it in one of them.
locked-period-fell:
  warning: '{period} was locked at {locked:,} credits, and today''s records give {now:,}, so {unpaid:,} are to be paid back'
  cure: What it was issued stands. The first unlocked period after it bears the adjustment; `tver diff` shows why.
locked-period-moved:
  warning: '{period} is locked from {locked}, so its new dates, {window}, are not used'
  cure: Put its dates back, and give any other days a period of their own.
locked-period-rose:
  warning: '{period} was locked at {locked:,} credits, and today''s records give {now:,}'
  cure: The rise is not credited, and offsets nothing.
locked-period-unknown:
  warning: '{period} was locked at {locked:,} credits and can no longer be calculated, so later periods have no `issuable`'
  cure: Keep a locked period's records in inputs/, and mend their faults.
same-records:
  confirmable: true
  error: 'double counting: {table} has the same earning rows in two components'
  cure: Keep them in one. If they are not the same meter or land, give each an id of its own.
  row_stands_for_more: true
  thresholds:
    share: [0.5, "Of the months that both have rows in. One month can agree by chance in a bundle of like sites."]
    values: [6, "Under different ids, this many different values must agree."]
shared-coordinates:
  warning: 'double counting: the same coordinates are in two projects in overlapping seasons'
  cure: Keep the field in one of them.
shared-invoice:
  warning: 'double counting: the same invoice is in two projects'
  cure: Keep it in one, or split its quantity between them.
shared-land_title:
  warning: 'double counting: the same land title is in two projects in overlapping seasons'
  cure: Show that they are different land.
shared-polygon:
  warning: 'double counting: the same land is in the boundaries of two projects at the same time'
  cure: Keep it in one of them, or correct the polygons.
shared-serial:
  warning: 'double counting: the same meter is in two projects for the same days'
  cure: Keep it in one of them.
unlisted-days/loss:
  warning: 'the days from {window} are in no period, and lose {loss:,} credits, which later periods pay back'
unlisted-days/records-missing:
  warning: 'the days from {window} are in no period and their records are missing, so a loss in them may be unseen'
  cure: Add their records, or show the verifier that the project emitted nothing then. Any fall in a stock of carbon is counted.
unlisted-days/unknown:
  warning: 'the days from {window} are in no period and cannot be calculated, so later periods have no `issuable`'
  cure: Mend their records.
