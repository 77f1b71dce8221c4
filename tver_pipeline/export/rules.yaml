topic: Packages

earlier-rules:
  warning: the package holds the {stated:,} credits that its release gave; today's rules give {credits:,}
  cure: The findings beside this say why. Build it again to correct it.
folder-in-use:
  error: '{folder} holds {name}, which is not from an earlier export, or was edited since'
  cure: Move it out of the folder, or export to a new one. Nothing was changed.
folder-in-use/open:
  error: '{folder} cannot be replaced, and is left as it was: {reason}'
  cure: Close any of its files that are open in Excel or Word, check its permissions, and export again.
ledger-by-other-code:
  warning: 'another release drew up its ledger, and this one finds {now} issuable in place of {stated}'
  cure: The package's own ledger adds up. Ask the project for a new export.
no-package:
  error: '{folder} is no package: its {manifest} is missing or damaged ({reason})'
  cure: Name the folder that `tver export` wrote.
personal-data:
  warning: these original files seem to hold personal data, and are in the package as they are
  cure: Before you send it, check that the verifier may have them. If not, use copies without that data, and build again.
project-exists:
  error: projects/{project} already holds a project; nothing was changed
  cure: Choose another id.
