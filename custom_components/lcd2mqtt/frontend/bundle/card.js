// Built from the folder frontend. ../LICENSE.bundle names what it includes.
import{D as k,E as c,G as u,I as q,J as E,L as s,M as S,N as _,O as d,R as D,T as f,U as P,V as o,W as C,X as A,_ as K,a as r,c as y,e as v,f as w,g as x,h as b,i as $}from"./chunk.js";var R={back:y,left:x,up:$,down:w,right:b,select:v},U={ArrowUp:"up",ArrowDown:"down",ArrowLeft:"left",ArrowRight:"right",Escape:"back"},W=16,H=["config_panel","selector"],F=(l,h)=>h.startsWith("notify.")&&l.entities?.[h]?.platform==="lcd2mqtt",n=class extends q{constructor(){super(...arguments);this.config={entity:""};this.online=!1;this.frame={};this.used=!1}static getStubConfig(t){return{entity:Object.keys(t.states).find(e=>F(t,e))??""}}static getConfigForm(){return{schema:[{name:"entity",required:!0,selector:{entity:{filter:{integration:"lcd2mqtt",domain:"notify"}}}},{name:"title",selector:{text:{}}}]}}setConfig(t){if(typeof t.entity!="string")throw new Error(o("card.choose")||"entity");this.config={...t,entity:t.entity},d()&&(this.hass=d())}set hass(t){_(t);let{entity:e}=this.config,i=F(t,e)?t.states[e]:void 0;this.name=i&&(i.attributes.friendly_name??e),this.online=i!==void 0&&i.state!=="unavailable",t.language!==this.language&&f(t.connection,t.language,H).then(()=>{this.language=t.language},()=>{})}getCardSize(){return 4}getGridOptions(){return{columns:12,min_columns:6}}press(t){this.used=!0;let e={entity_id:this.config.entity};d().callService("lcd2mqtt","press",{key:t},e).catch(()=>{})}keyDown(t){let e=U[t.key];e&&(t.preventDefault(),this.press(e))}pointerDown(t){!this.frame.touch||t.button!==0||(this.touchStart=t,this.picture?.setPointerCapture(t.pointerId))}pointerUp(t){let[e,i]=[this.touchStart,this.picture?.bounds];if(this.touchStart=void 0,!e||!i)return;let a=g=>Math.min(1,Math.max(0,g)),[p,m]=[(e.x-i.left)/i.width,(e.y-i.top)/i.height];if(p!==a(p)||m!==a(m))return;let L=Math.hypot(t.x-e.x,t.y-e.y)>W&&{to_x:a((t.x-i.left)/i.width),to_y:a((t.y-i.top)/i.height)};this.used=!0;let O={type:"lcd2mqtt/touch",entity_id:this.config.entity,x:p,y:m,...L};d().connection.sendMessagePromise(O).catch(g=>D(C(g)))}get message(){return this.name===void 0?o("card.choose"):this.online?"":o("card.offline",{display:this.name})}render(){if(!this.language)return u;let t=String(this.config.title??this.name??""),{keys:e,touch:i,confirms:a}=this.online?this.frame:{};return c`<div class="card">
      ${t?c`<h2>${t}</h2>`:u}
      <lcd2mqtt-picture
        class=${i?"touch":""}
        .request=${{type:"lcd2mqtt/watch",entity_id:this.config.entity}}
        .label=${this.name??""}
        .message=${this.message}
        @frame=${p=>{this.frame=p.detail}}
        @pointerdown=${this.pointerDown}
        @pointerup=${this.pointerUp}
      ></lcd2mqtt-picture>
      ${e?this.renderKeys():u}
      ${a&&this.used?c`<p class="secondary">${o("card.cannot_confirm")}</p>`:u}
    </div>`}renderKeys(){return c`<div class="keys" @keydown=${this.keyDown}>
      ${Object.entries(R).map(([t,e])=>{let i=P(`selector.key.options.${t}`);return c`<button title=${i} aria-label=${i} @click=${()=>this.press(t)}>
          ${A(e)}
        </button>`})}
    </div>`}};n.styles=[K,k`
      .card { display: grid; grid-template-columns: 100%; gap: 12px; padding: 12px; }
      h2 { margin: 0 4px; font-size: 16px; font-weight: 500; line-height: 22px; }
      p { text-align: center; }
      lcd2mqtt-picture { --picture-height: 360px; }
      .touch { cursor: pointer; touch-action: pan-y; user-select: none; }
      .keys { display: flex; justify-content: center; gap: 6px; direction: ltr; }
      button {
        display: grid; flex: 0 1 64px; place-items: center; min-width: 0; height: 44px;
        border-radius: 10px; background: var(--secondary-background-color);
        touch-action: manipulation;
      }
      button:active { color: var(--text-primary-color); background: var(--primary-color); }
      svg { width: 24px; height: 24px; }
    `],r([s()],n.prototype,"config",2),r([s()],n.prototype,"name",2),r([s()],n.prototype,"online",2),r([s()],n.prototype,"language",2),r([s()],n.prototype,"frame",2),r([s()],n.prototype,"used",2),r([S("lcd2mqtt-picture")],n.prototype,"picture",2),n=r([E("lcd2mqtt-card")],n);window.hassConnection?.then(({conn:l})=>f(l,document.documentElement.lang||"en",H)).catch(()=>{});window.customCards??=[];window.customCards.push({type:"lcd2mqtt-card",preview:!0,get name(){return o("card.name")||"lcd2mqtt"},get description(){return o("card.description")}});export{n as Card};
