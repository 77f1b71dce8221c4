topic: Builds and the warehouse

build-stopped:
  error: 'the build stopped: {reason}'
  cure: Every result stands.
build-stopped/period:
  error: 'the build of {period} stopped: {reason}'
  cure: Its last result stands. Mend the cause, and build again.
damaged-warehouse:
  error: the warehouse's file {path} is damaged
  cure: Restore it from a backup.
damaged-warehouse/evidence:
  error: the warehouse's copy of {name} is damaged
  cure: Restore warehouse/evidence from a backup.
drift:
  warning: 'drift: {stored} is locked, and its records, settings or figures are different today'
  cure: 'Its result stands. See: tver diff {project} {period}'
locked:
  error: '{period} is locked: {by} verified it on {day}'
  cure: To change it, run `tver unlock` with a reason.
locked-days:
  error: period {period} shares days with the locked period {other}
  cure: Correct its dates, or unlock the other.
newer-format:
  error: the warehouse has format {found}, and this release reads up to format {known}
  cure: Upgrade tver-pipeline; nothing was changed.
newer-format/package:
  error: the package has a newer format
  cure: Upgrade tver-pipeline.
not-built:
  error: '{period} has not been built{hint}'
  cure: Check its name, and run `tver build`.
not-built/workspace:
  error: nothing is built in {folder}
  cure: Run `tver build`.
not-locked:
  error: '{period} is not locked'
period-respelt:
  error: period {period} was built as {was}, and this computer cannot tell the two names apart
  cure: Write {was} in project.yaml again, or give it another name.
port-in-use:
  error: port {port} is in use
  cure: Choose another with --port.
project-removed:
  warning: '{project} has left projects/, so its results no longer count'
  cure: Its builds are kept, and count again if the folder is put back.
project-removed/locked:
  warning: '{project} has left projects/, so only its locked periods still count: {locked}'
  cure: Its builds are kept, and count again if the folder is put back. If it was renamed, its ledger goes on under
    the new name.
rebuilt:
  error: '{period} was rebuilt meanwhile'
  cure: Lock it again.
registration-twice:
  warning: '{holder} is locked under the same registration {number}, and what that project owes is not taken from this one'
  cure: Keep one folder for one registration. Once the other leaves projects/, its ledger goes on here.
rows-unused:
  warning: '{table}: no figure uses these rows'
  cure: If they should count, check their dates against the monitoring periods, and the options.
ui-running:
  error: '`tver ui` is already running on this workspace'
unknown-build:
  error: '{period} has no build {build}'
  cure: 'List them with: tver query "from builds"'
unknown-period:
  error: there is no period {name}{hint}
  cure: 'Choose from: {choices}.'
unknown-project:
  error: there is no project {name}{hint}
  cure: 'Choose from: {choices}.'
unreadable-file/changing:
  error: 'a file cannot be read: it changed while it was being read'
  cure: Build again once it is saved.
upstream-missing:
  error: '{what} of {period} is not stored'
  cure: Materialize the upstream assets too.
wrong-call/component:
  error: '{name} cannot be a component''s id'
  cure: Each has its own, which can name a folder.
wrong-call/definitions:
  error: '{place}: Dagster cannot load these definitions: {reason}'
  cure: Mend the file, or leave out --definitions.
wrong-call/demo-folder:
  error: '{folder} already holds other projects'
  cure: Name a new folder.
wrong-call/id:
  error: '{name} cannot be a project''s id'
  cure: 'An id has at most {limit} characters, none of / \ : * ? " < > |, and neither starts nor ends with a dot
    or a space.'
wrong-call/methodology:
  error: unknown methodology {name}{hint}
  cure: '`tver methodologies` lists them.'
wrong-call/sql:
  error: 'the query failed: {reason}'
  cure: 'List the tables with: tver query "show tables"'
wrong-call/table:
  error: unknown table {name}{hint}
  cure: 'Choose from: {choices}.'
wrong-call/unlock:
  error: unlocking needs a reason
wrong-call/vintage:
  error: '{period} has no vintage {year}'
  cure: It runs from {window}.
