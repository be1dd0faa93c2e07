"""The interlocking table as drawing sheets (таблиця взаємозалежності). ``docs/sheets.md`` describes them."""

from reports.table_sheet.sheets import table_sheets

__all__ = ["table_sheets"]
