topic: Commands

built-by-other-code:
  warning: '{period} was built by other code than this, so `verify` may not be able to compare its documents and tables'
  cure: Run `tver build`, and export again.
catalog-behind:
  warning: 'tver.duckdb was not brought up to date: {reason}'
  cure: The results are stored. Close any program that has it open, or free some space; `tver query` retries.
differs:
  error: '{difference}'
evidence-from-outside:
  warning: these files of evidence are links that lead out of the project, and what they lead to is in the package
  cure: Check that they are meant for the verifier.
has-warnings:
  error: '{period} has warnings, and was not locked'
  cure: Review them, then add --accept-warnings.
ledger-behind:
  error: '{period} was not locked: its package has {stated} issuable, and today''s ledger {now}'
  cure: Run `tver build --force` on it, and have the new package verified.
ledger-behind/export:
  warning: 'this package has {stated} issuable, but today''s ledger gives {period} {now}'
  cure: Run `tver build --force` on it, and export again.
lock-language:
  warning: '{period} was locked in the language {language}, so its own folder keeps that package'
  cure: For a copy in another language, give --out DIR.
lock-language/copy:
  warning: '{period} was locked in the language {language}, so this copy does not have the digest that was locked'
  cure: Export without --lang for the package that was verified.
no-issuable:
  warning: '{period} has no `issuable`, since earlier days cannot be calculated; locked so, all its credits count as issued'
  cure: Mend the earlier period first. `tver check` names its faults.
not-compared:
  warning: the manifest says that other code made this package, so these files were not compared with their originals
  cure: Apart from the headline figures, an edit in them would not show. Verify with the release that made it, or ask for a new export.
not-compared/library:
  warning: the manifest says that another version of a library wrote these files, so they were not compared with their originals
  cure: Apart from the headline figures, an edit in them would not show. Install that version to compare them.
out-of-date:
  warning: '{period} is out of date: this is its last good result'
  cure: Run `tver build`.
out-of-memory:
  error: this computer ran out of memory
  cure: Nothing is wrong with the files. Close other programs, or build with --jobs 1.
system-error:
  error: 'the system refused: {reason}'
unknown-component:
  error: 'this period has no component {name}{hint}'
  cure: 'Choose from: {choices}.'
unknown-subject:
  error: nothing under {symbol} concerns {subject}
  cure: 'Ids are text: 007 is not 7.'
unknown-symbol:
  error: there is no term {symbol}{hint}
  cure: 'Its terms are: {choices}.'
