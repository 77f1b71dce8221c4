topic: The ledger

credits-owed:
  warning: '{owed:,} credits are owed, which no period can pay yet'
  cure: The next period that earns pays them first.
days-held/inherited:
  warning: 'period {period} shares days with {holder}, which this project locked under its earlier name, so none of it is issuable'
  cure: Leave those days out of its periods. If it is another project, put the folder of the holder back.
days-held/registration:
  warning: '{period} cannot be locked: its days are locked by {holder}, under the same registration {number}'
  cure: Leave those days out of its periods. Several methodologies or sites under one number are `components`.
days-held/rows:
  warning: '{period} cannot be locked: its days are locked by {holder}, with the same earning rows of {table}'
  cure: Leave those days out of its periods. If they are not the same meter or land, give each an id of its own.
days-held/refused:
  error: '{period} was not locked, since {holder} holds some of its days'
  cure: No tonne is issued twice, and --accept-warnings does not lift this.
ledger-behind:
  error: '{period} was not locked: its package has {stated} issuable, and today''s ledger {now}'
  cure: Run `tver build --force` on it, and have the new package verified.
ledger-behind/export:
  warning: 'this package has {stated} issuable, but today''s ledger gives {period} {now}'
  cure: Run `tver build --force` on it, and export again.
ledger-by-other-code:
  warning: 'another release drew up its ledger, and this one finds {now} issuable in place of {stated}'
  cure: The package's own ledger adds up. Ask the project for a new export.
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
registration-twice:
  warning: '{holder} is locked under the same registration {number}, and what that project owes is not taken from this one'
  cure: Keep one folder for one registration. Once the other leaves projects/, its ledger goes on here.
no-issuable:
  warning: '{period} has no `issuable`, since earlier days cannot be calculated; locked so, all its credits count as issued'
  cure: Mend the earlier period first. `tver check` names its faults.
unlisted-days/loss:
  warning: 'the days from {window} are in no period, and lose {loss:,} credits, which later periods pay back'
unlisted-days/records-missing:
  warning: 'the days from {window} are in no period and their records are missing, so a loss in them may be unseen'
  cure: Add their records, or show the verifier that the project emitted nothing then. Any fall in a stock of carbon is counted.
unlisted-days/unknown:
  warning: 'the days from {window} are in no period and cannot be calculated, so later periods have no `issuable`'
  cure: Mend their records.
