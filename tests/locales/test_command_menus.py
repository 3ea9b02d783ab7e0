async def test_each_language_has_its_command_menu_and_others_get_russian(world):
    expected = {"ru": "Купить полис", "be": "Купіць поліс", "en": "Buy a policy"}
    for language, buy in [*expected.items(), ("de", expected["ru"])]:
        commands = world.client(language=language).commands

        assert commands["buy"] == buy
        assert {"start", "policies", "terms", "support", "language", "cancel"} <= commands.keys()
        assert "rate" not in commands

    stranger = world.client(language="de")
    await stranger.send("/start")
    await stranger.press("Беларуская")
    assert "🧭 Падабраць" in stranger.buttons
