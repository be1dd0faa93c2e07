"""The labs of the two panels. Both run the station simulator on one small station."""
