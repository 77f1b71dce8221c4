topic: Commands, the warehouse and packages

build-stopped:
  error: 'the build stopped: {reason}'
  cure: Every result stands.
build-stopped/period:
  error: 'the build of {period} stopped: {reason}'
  cure: Its last result stands. Mend the cause, and build again.
built-by-other-code:
  warning: '{period} was built by other code than this, so `verify` may not be able to compare its documents and tables'
  cure: Run `tver build`, and export again.
catalog-behind:
  warning: 'tver.duckdb was not brought up to date: {reason}'
  cure: The results are stored. Close any program that has it open, or free some space; `tver query` retries.
damaged-warehouse:
  error: the warehouse's file {path} is damaged
  cure: Restore it from a backup.
damaged-warehouse/evidence:
  error: the warehouse's copy of {name} is damaged
  cure: Restore warehouse/evidence from a backup.
differs:
  error: '{difference}'
drift:
  warning: 'drift: {stored} is locked, and its records, settings or figures are different today'
  cure: 'Its result stands. See: tver diff {project} {period}'
folder-in-use:
  error: '{folder} holds {name}, which is not from an earlier export, or was edited since'
  cure: Move it out of the folder, or export to a new one. Nothing was changed.
folder-in-use/open:
  error: '{folder} cannot be replaced, and is left as it was: {reason}'
  cure: Close any of its files that are open in Excel or Word, check its permissions, and export again.
evidence-from-outside:
  warning: these files of evidence are links that lead out of the project, and what they lead to is in the package
  cure: Check that they are meant for the verifier.
lock-language:
  warning: '{period} was locked in the language {language}, so its own folder keeps that package'
  cure: For a copy in another language, give --out DIR.
lock-language/copy:
  warning: '{period} was locked in the language {language}, so this copy does not have the digest that was locked'
  cure: Export without --lang for the package that was verified.
not-compared:
  warning: the manifest says that other code made this package, so these files were not compared with their originals
  cure: Apart from the headline figures, an edit in them would not show. Verify with the release that made it, or ask for a new export.
not-compared/library:
  warning: the manifest says that another version of a library wrote these files, so they were not compared with their originals
  cure: Apart from the headline figures, an edit in them would not show. Install that version to compare them.
out-of-memory:
  error: this computer ran out of memory
  cure: Nothing is wrong with the files. Close other programs, or build with --jobs 1.
personal-data:
  warning: these original files seem to hold personal data, and are in the package as they are
  cure: Before you send it, check that the verifier may have them. If not, use copies without that data, and build again.
has-warnings:
  error: '{period} has warnings, and was not locked'
  cure: Review them, then add --accept-warnings.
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
no-package:
  error: '{folder} is no package: its {manifest} is missing or damaged ({reason})'
  cure: Name the folder that `tver export` wrote.
no-projects:
  error: no project in {folder}
  cure: Name the workspace with -w DIR, start a project with `tver init`, or try `tver demo`.
not-built:
  error: '{period} has not been built{hint}'
  cure: Check its name, and run `tver build`.
not-built/workspace:
  error: nothing is built in {folder}
  cure: Run `tver build`.
not-locked:
  error: '{period} is not locked'
out-of-date:
  warning: '{period} is out of date: this is its last good result'
  cure: Run `tver build`.
period-respelt:
  error: period {period} was built as {was}, and this computer cannot tell the two names apart
  cure: Write {was} in project.yaml again, or give it another name.
port-in-use:
  error: port {port} is in use
  cure: Choose another with --port.
project-exists:
  error: projects/{project} already holds a project; nothing was changed
  cure: Choose another id.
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
ui-running:
  error: '`tver ui` is already running on this workspace'
unknown-build:
  error: '{period} has no build {build}'
  cure: 'List them with: tver query "from builds"'
unknown-component:
  error: 'this period has no component {name}{hint}'
  cure: 'Choose from: {choices}.'
unknown-period:
  error: there is no period {name}{hint}
  cure: 'Choose from: {choices}.'
unknown-project:
  error: there is no project {name}{hint}
  cure: 'Choose from: {choices}.'
unknown-subject:
  error: nothing under {symbol} concerns {subject}
  cure: 'Ids are text: 007 is not 7.'
unknown-symbol:
  error: there is no term {symbol}{hint}
  cure: 'Its terms are: {choices}.'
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
system-error:
  error: 'the system refused: {reason}'
