"""One model of a drawing sheet, which every writer reads, and the parts that all sheets share."""
