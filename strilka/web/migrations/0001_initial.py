import uuid

from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Upload",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("visitor", models.CharField(db_index=True, max_length=64)),
                ("expires", models.DateTimeField(db_index=True)),
                ("file_name", models.CharField(max_length=255)),
                ("as_it_stands", models.BooleanField()),
                ("size", models.PositiveIntegerField()),
                ("project", models.BinaryField()),
            ],
        ),
    ]
