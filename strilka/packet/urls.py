from django.urls import URLPattern, path

from strilka.packet.api import PacketView

api: list[URLPattern] = [path("packet/", PacketView.as_view())]
