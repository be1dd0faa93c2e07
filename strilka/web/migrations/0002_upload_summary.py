from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("web", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="upload",
            name="checked",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="upload",
            name="variant",
            field=models.PositiveIntegerField(null=True),
        ),
    ]
