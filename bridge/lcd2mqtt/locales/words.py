"""The menu's own words, in each language. A model wrote the translations."""

from typing import NamedTuple


class Words(NamedTuple):
    """The menu's words in one language."""

    back: str
    yes: str
    no: str
    on: str
    off: str
    no_reply: str
    decimal_sign: str = ","


_ENGLISH = Words("Back", "Yes", "No", "On", "Off", "No reply", ".")
_WORDS = {
    "ar": Words("رجوع", "نعم", "لا", "تشغيل", "إيقاف", "لا استجابة", "."),
    "bg": Words("Назад", "Да", "Не", "Вкл", "Изкл", "Няма отговор"),
    "ca": Words("Enrere", "Sí", "No", "On", "Off", "Sense resposta"),
    "cs": Words("Zpět", "Ano", "Ne", "Zap", "Vyp", "Bez odezvy"),
    "da": Words("Tilbage", "Ja", "Nej", "Til", "Fra", "Intet svar"),
    "de": Words("Zurück", "Ja", "Nein", "An", "Aus", "Keine Antwort"),
    "el": Words("Πίσω", "Ναι", "Όχι", "On", "Off", "Χωρίς απάντηση"),
    "es": Words("Atrás", "Sí", "No", "On", "Off", "Sin respuesta"),
    "fi": Words("Takaisin", "Kyllä", "Ei", "Päällä", "Pois", "Ei vastausta"),
    "fr": Words("Retour", "Oui", "Non", "Marche", "Arrêt", "Pas de réponse"),
    "he": Words("חזרה", "כן", "לא", "פועל", "כבוי", "אין תגובה", "."),
    "hu": Words("Vissza", "Igen", "Nem", "Be", "Ki", "Nincs válasz"),
    "it": Words("Indietro", "Sì", "No", "Acceso", "Spento", "Nessuna risposta"),
    "ja": Words("戻る", "はい", "いいえ", "オン", "オフ", "応答なし", "."),
    "ko": Words("뒤로", "예", "아니요", "켜짐", "꺼짐", "응답 없음", "."),
    "nb": Words("Tilbake", "Ja", "Nei", "På", "Av", "Ikke svar"),
    "nl": Words("Terug", "Ja", "Nee", "Aan", "Uit", "Geen antwoord"),
    "pl": Words("Wstecz", "Tak", "Nie", "Wł.", "Wył.", "Brak odpowiedzi"),
    "pt": Words("Voltar", "Sim", "Não", "Lig.", "Desl.", "Sem resposta"),
    "ro": Words("Înapoi", "Da", "Nu", "Pornit", "Oprit", "Fără răspuns"),
    "ru": Words("Назад", "Да", "Нет", "Вкл", "Выкл", "Нет ответа"),
    "sk": Words("Späť", "Áno", "Nie", "Zap", "Vyp", "Bez odozvy"),
    "sv": Words("Tillbaka", "Ja", "Nej", "På", "Av", "Inget svar"),
    "th": Words("กลับ", "ใช่", "ไม่", "เปิด", "ปิด", "ไม่ตอบสนอง", "."),
    "tr": Words("Geri", "Evet", "Hayır", "Açık", "Kapalı", "Yanıt yok"),
    "uk": Words("Назад", "Так", "Ні", "Увімк", "Вимк", "Немає відповіді"),
    "zh": Words("返回", "是", "否", "开", "关", "无响应", "."),
    "zh-hant": Words("返回", "是", "否", "開", "關", "無回應", "."),
}


def words_of(language: str | None) -> Words:
    """Return the words for a language, or the English ones if it is unknown."""
    code = (language or "").casefold()
    return _WORDS.get(code) or _WORDS.get(code.partition("-")[0], _ENGLISH)
