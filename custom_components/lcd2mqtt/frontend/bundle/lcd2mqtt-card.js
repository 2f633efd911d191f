// Built from the folder frontend. ../LICENSE.bundle names what it includes.
customElements.whenDefined("home-assistant").then(()=>import("./card.js"));
