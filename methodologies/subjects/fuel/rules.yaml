topic: Fuel

credit-note-exceeds:
  error: '{table}: credit notes take back more than their invoice holds'
  cure: Correct the quantity, or credits_invoice.
credit-note-positive:
  error: '{table}: a row with credits_invoice is a credit note, and its quantity is not negative'
  cure: Write it with a minus, or empty credits_invoice.
credit-note-unmatched:
  error: '{table}: a credit note names no one invoice of its fuel, unit and supplier'
  cure: Correct credits_invoice, or add that invoice.
invoice-number-shared:
  warning: '{table}: two suppliers have the same invoice number for the same fuel; both rows count'
  cure: Make sure that it is not one supplier spelt in two ways.
invoice-twice:
  error: '{table}: the same invoice number and fuel are entered twice'
  cure: Delete the copy. If they are two suppliers' invoices, name each row's supplier.
unit-does-not-fit/fuel:
  error: '{table}: the unit does not fit the fuel'
  cure: Use L for liquids, kg or t for solids and LPG, scf, m3 or MMBtu for gas; or give the row its own ncv_mj_per_unit.
