"""Long work outside the serving process. A row is the record; Celery carries only its id.

Every job's process imports this package, so it must import nothing.
"""
