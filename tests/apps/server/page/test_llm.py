from playwright.sync_api import expect

from .actions import settle, write


def test_the_page_asks_a_real_servers_llm(desktop_tab, start_server, llm):
    page = desktop_tab
    page.goto(start_server(*llm.flags).url)
    write(page, llm.faulty)
    assert not llm.requests
    page.check("#llm")
    settle(page, "锁")


def test_the_writer_is_told_if_it_did_badly(desktop_tab, start_server, llm):
    llm.rewrite_everything()
    page = desktop_tab
    page.goto(start_server(*llm.flags).url)
    write(page, llm.faulty)
    page.check("#llm")
    expect(page.get_by_text("did badly")).to_be_visible(timeout=60_000)
