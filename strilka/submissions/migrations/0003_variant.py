from typing import Any

from django.db import migrations, models


def copy_variants(apps: Any, _editor: object) -> None:
    own = apps.get_model("assignments", "Task").objects.filter(pk=models.OuterRef("task"))
    apps.get_model("submissions", "Submission").objects.update(variant=models.Subquery(own.values("variant")))


class Migration(migrations.Migration):
    dependencies = [
        ("submissions", "0002_frozen_terms"),
    ]

    operations = [
        migrations.AddField(
            model_name="submission",
            name="variant",
            field=models.PositiveIntegerField(default=0),
            preserve_default=False,
        ),
        migrations.RunPython(copy_variants, migrations.RunPython.noop),
    ]
