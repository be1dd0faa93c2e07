"""The single-line plan of a station with its signals (однонитковий план). ``docs/sheets.md`` describes it."""

from reports.station_sheet.sheets import station_sheet, station_sheets, subject_of

__all__ = ["station_sheet", "station_sheets", "subject_of"]
