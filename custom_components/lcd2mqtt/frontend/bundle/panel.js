// Built from the folder frontend. ../LICENSE.bundle names what it includes.
import{$ as At,A as ne,B as ae,C as le,D as $,E as d,F as vt,G as h,H as de,I as E,J as f,K as m,L as y,M as at,N as pe,O as M,P as Dt,Q as mt,R as S,S as ce,T as me,U as A,V as n,W as X,X as x,Y as Q,Z as q,_ as T,a as l,b as zt,d as kt,f as Kt,i as Wt,j as _t,k as Et,l as Gt,m as Yt,n as Tt,o as Jt,p as Xt,q as Qt,r as Zt,s as te,t as ee,u as ie,v as se,w as re,x as oe,y as qt,z as nt}from"./chunk.js";var he={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},ht=s=>(...r)=>({_$litDirective$:s,values:r}),Z=class{constructor(r){}get _$AU(){return this._$AM._$AU}_$AT(r,t,i){this._$Ct=r,this._$AM=t,this._$Ci=i}_$AS(r,t){return this.update(r,t)}update(r,t){return this.render(...t)}};var{I:De}=de,ue=s=>s;var ge=()=>document.createComment(""),ut=(s,r,t)=>{let i=s._$AA.parentNode,e=r===void 0?s._$AB:r._$AA;if(t===void 0){let o=i.insertBefore(ge(),e),a=i.insertBefore(ge(),e);t=new De(o,a,s,s.options)}else{let o=t._$AB.nextSibling,a=t._$AM,p=a!==s;if(p){let c;t._$AQ?.(s),t._$AM=s,t._$AP!==void 0&&(c=s._$AU)!==a._$AU&&t._$AP(c)}if(o!==e||p){let c=t._$AA;for(;c!==o;){let v=ue(c).nextSibling;ue(i).insertBefore(c,e),c=v}}}return t},tt=(s,r,t=s)=>(s._$AI(r,t),s),Ae={},Mt=(s,r=Ae)=>s._$AH=r,fe=s=>s._$AH,Lt=s=>{s._$AR(),s._$AA.remove()};var Pt=ht(class extends Z{constructor(){super(...arguments),this.key=h}render(s,r){return this.key=s,r}update(s,[r,t]){return r!==this.key&&(Mt(s),this.key=r),t}});var W=(s,r={})=>({type:`lcd2mqtt/editor/${s}`,...r}),R=(s,r)=>M().connection.sendMessagePromise(W(s,r));async function D(s,r){try{return await R(s,r)}catch(t){S(X(t));return}}var P=({entry_id:s,display_id:r})=>({entry_id:s,display_id:r}),bt="/lcd2mqtt",Ct="/config/integrations/integration/lcd2mqtt",Rt=(s,r)=>`${bt}/page/${s.entry_id}/${r}`,Ht=s=>`${bt}/new/${s.entry_id}/${s.display_id}`;var Me={},ye=ht(class extends Z{constructor(){super(...arguments),this.ot=Me}render(s,r){return r()}update(s,[r,t]){if(Array.isArray(r)){if(Array.isArray(this.ot)&&this.ot.length===r.length&&r.every((i,e)=>i===this.ot[e]))return vt}else if(this.ot===r)return vt;return this.ot=Array.isArray(r)?Array.from(r):r,this.render(r,t)}});async function ve(s){let r=M().loadFragmentTranslation("config");customElements.get("ha-form")||(await s.closest("partial-panel-resolver")?.routerOptions.routes.config?.load(),await document.createElement("ha-panel-config").routerOptions.routes.automation?.load()),await Promise.all([r,customElements.whenDefined("ha-form")])}var $t=({key:s,message:r})=>A(`config_subentries.page.error.${s}`,{error:r,condition:"{{ \u2026 }}"})||r,V=(s,...r)=>s.filter(t=>r.every((i,e)=>t.path[e]===i)).map(t=>({...t,path:t.path.slice(r.length)})),Le=s=>s==null||s===""||Array.isArray(s)&&!s.length;function F(s){let{fields:r,values:t,words:i,mistakes:e=[],changed:o}=s,a=(g,u)=>w=>A(`${i}.${g}.${w.name}`)||A(`${i}.${w.name}${u}`),p=Object.fromEntries(r.map(({name:g,default:u})=>[g,g in t?t[g]:u])),c=Object.fromEntries(e.map(g=>[g.path[0],$t(g)])),v=g=>{g.stopPropagation();let u={...t};for(let{name:w,default:k}of r){let _=g.detail.value[w];_!==p[w]&&(_===k||Le(_)&&k===void 0?delete u[w]:u[w]=_)}o(u)};return d`<ha-form
    .hass=${M()}
    .schema=${ye([JSON.stringify(r)],()=>r)}
    .data=${p}
    .error=${c}
    .computeLabel=${a("data","")}
    .computeHelper=${a("data_description","_help")}
    .localizeValue=${Pe}
    @value-changed=${v}
  ></ha-form>`}var Pe=s=>A(`selector.${s}`);var et;function Ot(s){et=s}var be=s=>et?.address===s?et:void 0;function $e(s){!et||location.pathname===et.address||(confirm(n("editor.leave"))?et=void 0:mt(et.address,{replace:s.type!=="popstate"}))}addEventListener("location-changed",$e);addEventListener("popstate",$e);addEventListener("beforeunload",s=>et&&s.preventDefault());var Se=150,St=class{constructor(r,t,i){this.host=r;this.place=t;this.blank=i;this.mistakes=[];this.error="";this.stored={page:{}};this.address=location.pathname;this.change=r=>{this.page=r;let{address:t,stored:i}=this,e=JSON.stringify(r)===JSON.stringify(i.page);Ot(e?void 0:{address:t,stored:i,page:r}),clearTimeout(this.timer),this.timer=setTimeout(()=>this.check(r),Se),this.host.requestUpdate()};r.addController(this);let e=be(this.address);e?this.start(e.stored,e.page):this.load()}hostDisconnected(){clearTimeout(this.timer)}async load(){try{this.start(this.place.page_id?await R("get",this.place):{page:this.blank})}catch(r){this.error=X(r),this.host.requestUpdate()}}async save({overwrite:r=!1}={}){let{page:t}=this,i=r?void 0:this.stored.revision,e=await D("save",{...this.place,page:t,revision:i});return!e||(this.conflict=e.conflict,e.conflict||(this.mistakes=e.mistakes),this.host.requestUpdate(),e.conflict||e.mistakes.length)?!1:(Ot(void 0),!0)}start(r,t=r.page){this.stored=r,this.conflict=void 0,this.change(t),this.settled=t}async check(r){this.settled=r,this.host.requestUpdate();let t=await R("check",{...this.place,page:r}).catch(()=>{});t&&r===this.page&&(this.mistakes=t.mistakes),this.host.requestUpdate()}};var xe=(s,r,t)=>{let i=new Map;for(let e=r;e<=t;e++)i.set(s[e],e);return i},j=ht(class extends Z{constructor(s){if(super(s),s.type!==he.CHILD)throw Error("repeat() can only be used in text expressions")}dt(s,r,t){let i;t===void 0?t=r:r!==void 0&&(i=r);let e=[],o=[],a=0;for(let p of s)e[a]=i?i(p,a):a,o[a]=t(p,a),a++;return{values:o,keys:e}}render(s,r,t){return this.dt(s,r,t).values}update(s,[r,t,i]){let e=fe(s),{values:o,keys:a}=this.dt(r,t,i);if(!Array.isArray(e))return this.ut=a,o;let p=this.ut??=[],c=[],v,g,u=0,w=e.length-1,k=0,_=o.length-1;for(;u<=w&&k<=_;)if(e[u]===null)u++;else if(e[w]===null)w--;else if(p[u]===a[k])c[k]=tt(e[u],o[k]),u++,k++;else if(p[w]===a[_])c[_]=tt(e[w],o[_]),w--,_--;else if(p[u]===a[_])c[_]=tt(e[u],o[_]),ut(s,c[_+1],e[u]),u++,_--;else if(p[w]===a[k])c[k]=tt(e[w],o[k]),ut(s,e[u],e[w]),w--,k++;else if(v===void 0&&(v=xe(a,k,_),g=xe(p,u,w)),v.has(p[u]))if(v.has(p[w])){let b=g.get(a[k]),C=b!==void 0?e[b]:null;if(C===null){let U=ut(s,e[u]);tt(U,o[k]),c[k]=U}else c[k]=tt(C,o[k]),ut(s,e[u],C),e[b]=null;k++}else Lt(e[w]),w--;else Lt(e[u]),u++;for(;k<=_;){let b=ut(s,c[_+1]);tt(b,o[k]),c[k++]=b}for(;u<=w;){let b=e[u++];b!==null&&Lt(b)}return this.ut=a,Mt(s,c),vt}});function gt(s,r,t){let i=[...s];return i.splice(t,0,...i.splice(r,1)),i}function we(s){let r=s.closest("[data-movable]")??s.getRootNode().host;return{items:[...r.parentElement?.querySelectorAll(":scope > [data-movable]")??[]],item:r}}function Fe(s,r){if(s.button!==0)return;let t=s.currentTarget,{items:i,item:e}=we(t),o=i.map(b=>b.getBoundingClientRect()),a=e.parentElement,[p,c]=[a.getBoundingClientRect().top,i.indexOf(e)],v=o.every(b=>b.left===o[0]?.left),g=new AbortController,u=c,w=b=>{let C=+(b>=u&&b<c)-+(b<=u&&b>c),[U,pt,wt]=[o[b],o[b+C],o[c]];return!C||!U||!pt||!wt?"":v?`0 ${C*(wt.height+(parseFloat(getComputedStyle(a).rowGap)||0))}px`:`${pt.left-U.left}px ${pt.top-U.top}px`},k=b=>{let[C,U]=[b.x,b.y+p-a.getBoundingClientRect().top],pt=o.findIndex(ct=>C>=ct.left&&C<=ct.right&&U>=ct.top&&U<=ct.bottom);pt>=0&&(u=pt),i.forEach((ct,qe)=>{ct.style.cssText=`transition: translate 0.15s; translate: ${w(qe)||"none"}`});let wt=v?0:C-s.x;e.style.cssText=`position: relative; z-index: 2; opacity: 0.9;
      translate: ${wt}px ${U-s.y}px`},_=b=>{g.abort();for(let C of i)C.style.cssText="";b.type==="pointerup"&&u!==c&&r(u)};t.setPointerCapture(s.pointerId),t.addEventListener("pointermove",k,g),t.addEventListener("pointerup",_,g),t.addEventListener("pointercancel",_,g)}function Ce(s,r){let t=s.currentTarget,i=getComputedStyle(t).direction==="rtl"?-1:1,e={ArrowUp:-1,ArrowDown:1,ArrowLeft:-i,ArrowRight:i}[s.key];if(!e)return;s.preventDefault();let{items:o,item:a}=we(t),p=o.indexOf(a)+e;o[p]&&(r(p),setTimeout(()=>t.focus()))}var ft=(s,r)=>d`<button
    class="icon handle"
    title=${n("common.move_help")}
    aria-label=${n("common.move",{name:s})}
    @pointerdown=${t=>Fe(t,r)}
    @keydown=${t=>Ce(t,r)}
  >${x(Xt)}</button>`;var L=class extends E{constructor(){super(...arguments);this.error="";this.close=()=>this.dialog?.close()}actions(){}open(t,i){t.renderRoot.append(Object.assign(this,i))}async run(t){try{this.error="",await t()}catch(i){this.error=X(i)}}firstUpdated(){this.dialog?.showModal()}render(){let t=this.actions();return d`<dialog aria-labelledby="heading" @close=${()=>this.remove()}>
      <header class="row">
        <h2 id="heading" class="grow">${this.heading()}</h2>
        ${Q(_t,n("common.close"),this.close)}
      </header>
      <main class="stack">
        ${this.content()} ${this.error?q("error",this.error):h}
      </main>
      ${t?d`<footer class="row">${t}</footer>`:h}
    </dialog>`}static{this.styles=[T,$`
      :host { display: contents; }
      dialog {
        width: var(--dialog-width, 560px); max-width: calc(100vw - 16px);
        max-height: calc(100dvh - 32px); padding: 0; border: 0; border-radius: 24px;
        color: inherit; background: var(--card-background-color);
      }
      dialog[open] { display: flex; flex-direction: column; }
      dialog::backdrop { background: rgb(0 0 0 / 45%); }
      header { padding: 16px 12px 8px; padding-inline-start: 24px; }
      main { padding: 8px 24px 24px; overflow: auto; }
      main > * { flex: none; }
      footer { flex-wrap: wrap; justify-content: flex-end; padding: 0 24px 20px; }
    `]}};l([y()],L.prototype,"error",2),l([at("dialog")],L.prototype,"dialog",2);var Re={name:"entity",required:!0,selector:{entity:{}}},Vt=s=>typeof s=="string"?{entity:s}:s;function Bt(s){let{entity:r,name:t}=Vt(s);return String(t??M().states[r]?.attributes.friendly_name??r)}var B=class extends E{constructor(){super(...arguments);this.entity="";this.mistakes=[];this.open=!1;this.fields=[]}async updated(){let{entity:t}=Vt(this.entity);!this.open||t===this.fieldsFor||(this.fieldsFor=t,this.fields=await D("entity_form",{entity_id:t})??[])}render(){let{mistakes:t,open:i}=this,[e,o]=[Vt(this.entity),Bt(this.entity)],a=M().states[e.entity],p=t.length?n("editor.has_mistake"):!a&&n("entity.missing"),c=()=>{this.open=!i},v=_=>{let b={..._,entity:_.entity??e.entity};this.changed(Object.keys(b).length>1?b:b.entity)},[g,u]=[[Re,...this.fields],"config_panel.entity"],w={values:e,words:u,mistakes:t,changed:v},k=()=>g.map(_=>F({...w,fields:[_]}));return d`
      <div class="row">
        ${ft(o,this.move)}
        <button class="row grow" aria-expanded=${i} title=${n("entity.options")} @click=${c}>
          <span class="grow">
            <span class="cut">${o}</span>
            <span class="cut secondary ${p?"wrong":""}">
              ${p||a&&M().formatEntityState(a)}
            </span>
          </span>
          <span class="icon ${typeof this.entity=="string"?"":"set"}">${x(ae)}</span>
        </button>
        ${Q(_t,n("common.remove",{name:o}),this.delete)}
      </div>
      ${i?d`<div class="options">${k()}</div>`:h}
    `}};B.styles=[T,$`
      :host { border: 1px solid var(--divider-color); border-radius: 8px; background: var(--card-background-color); }
      .row { gap: 0; min-height: 52px; }
      .wrong { color: var(--error-color); }
      .set { color: var(--primary-color); }
      .options {
        display: grid; grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)); gap: 12px;
        padding: 4px 12px 12px;
      }
      ha-form:first-child, ha-form:last-child { grid-column: 1 / -1; }
    `],l([m({attribute:!1})],B.prototype,"entity",2),l([m({attribute:!1})],B.prototype,"mistakes",2),l([m({attribute:!1})],B.prototype,"changed",2),l([m({attribute:!1})],B.prototype,"move",2),l([m({attribute:!1})],B.prototype,"delete",2),l([y()],B.prototype,"open",2),l([y()],B.prototype,"fields",2),B=l([f("lcd2mqtt-entity-row")],B);var yt=class{constructor(){this.keys=[];this.next=0;this.at=(r,t)=>(this.keys[t]??=this.next++,this.keys[t])}move(r,t){this.keys.splice(t,0,...this.keys.splice(r,1))}remove(r){this.keys.splice(r,1)}};var He=[["<center> <right>","align"],["<fill>","fill"],["<label>Living room</label>","label"],["<scroll> <clip> <wrap>","overflow"],["<big>21.5</big>","big"],["<blink>\u2026</blink> <invert>\u2026</invert>","emphasis"],["<bar 42 max=100>","bar"],["<spark {{ lcd.history('sensor.x') }}>","spark"],["<clock %H:%M> <countdown 2027-01-01>","clock"],["<icon bell>","icon"],["<qr>https://example.org</qr>","qr"],["{{ lcd.name(e) }} {{ lcd.value(e) }}","entity"],["lcd.columns lcd.rows lcd.graphic","size"]];function Ft({mistakes:s=[],...r}){let[t]=V(s,"template"),i=Number(/^line (\d+):/.exec(t?.message??"")?.[1]),e=String(r.values.template??"").split(`
`)[i-1],o=e?d`<p dir="ltr"><code>${i} │ ${e}</code></p>`:h;return d`
    ${F(r)}
    ${t?q("error",d`${$t(t)}${o}`):h}
    <details>
      <summary>${n("tags.title")}</summary>
      <dl>
        ${He.map(([a,p])=>d`
            <dt><code>${a}</code></dt>
            <dd class="secondary">${n(`tags.${p}`)}</dd>
          `)}
      </dl>
    </details>
  `}var Oe="config_subentries.page.step.page.sections.part",xt=s=>A(`selector.start_from.options.${s}`)||s,H=class extends E{constructor(){super(...arguments);this.mistakes=[];this.open=!1;this.keys=new yt;this.usesGroups=!1}get summary(){let{entities:t=[],title:i,text:e,template:o}=this.settings;return String(i??e??o??t.map(Bt).join(", "))}setEntities(t){let{entities:i,...e}=this.settings;this.changed(t.length?{...this.settings,entities:t}:e)}render(){let{settings:t,mistakes:i,open:e}=this,[o,a]=[xt(t.kind),this.forms.kinds[t.kind]],p=i.length>0&&!e;return d`<section class="card" aria-label=${o}>
      <header class="row">
        ${ft(o,this.move)}
        <button class="row grow" aria-expanded=${e} @click=${this.toggle}>
          <span class="grow">
            <h3>${o}</h3>
            <span class="cut secondary ${p?"wrong":""}">
              ${p?n("editor.has_mistake"):this.summary}
            </span>
          </span>
          ${x(e?Wt:Kt)}
        </button>
        ${Q(Tt,n("common.remove",{name:o}),this.delete)}
      </header>
      ${e&&a?this.renderForm(a):h}
    </section>`}renderForm({picker:t,options:i,groups:e}){let{settings:o,mistakes:a,changed:p}=this,c={values:o,words:Oe,mistakes:a,changed:p},v=i.find(g=>g.name==="template");return this.usesGroups||=e.some(g=>g.name in o),d`<div class="stack body">
      ${t?this.renderEntities(t):h}
      ${v?Ft({...c,fields:[v]}):h}
      ${F({...c,fields:i.filter(g=>g!==v)})}
      ${e.length?d`<details ?open=${this.usesGroups}>
              <summary>${n("editor.groups")}</summary>
              ${F({...c,fields:e})}
            </details>`:h}
    </div>`}renderEntities(t){let{keys:i}=this,{entities:e=[]}=this.settings,o=V(this.mistakes,"entities"),a=(c,v)=>d`<lcd2mqtt-entity-row
      data-movable
      .entity=${c}
      .mistakes=${V(o,v)}
      .changed=${g=>this.setEntities(e.with(v,g))}
      .move=${g=>{i.move(v,g),this.setEntities(gt(e,v,g))}}
      .delete=${()=>{i.remove(v),this.setEntities(e.toSpliced(v,1))}}
    ></lcd2mqtt-entity-row>`,p=F({fields:[{name:"add_entity",selector:t}],values:{},words:"config_panel.entity",changed:({add_entity:c})=>c&&this.setEntities([...e,c])});return d`
      ${e.length?d`<div class="entities">${j(e,i.at,a)}</div>`:h}
      ${o.filter(c=>!c.path.length).map(c=>q("error",$t(c)))}
      ${Pt(e.length,p)}
    `}};H.styles=[T,$`
      header { gap: 4px; padding: 0 8px; }
      header > .grow { min-height: 60px; }
      header > .grow > svg { color: var(--secondary-text-color); }
      .wrong { color: var(--error-color); }
      .body { padding: 16px; border-top: 1px solid var(--divider-color); }
      .entities { display: flex; flex-direction: column; gap: 4px; }
    `],l([m({attribute:!1})],H.prototype,"settings",2),l([m({attribute:!1})],H.prototype,"forms",2),l([m({attribute:!1})],H.prototype,"mistakes",2),l([m({type:Boolean})],H.prototype,"open",2),l([m({attribute:!1})],H.prototype,"toggle",2),l([m({attribute:!1})],H.prototype,"changed",2),l([m({attribute:!1})],H.prototype,"move",2),l([m({attribute:!1})],H.prototype,"delete",2),H=l([f("lcd2mqtt-part-card")],H);var it=class extends L{constructor(){super(...arguments);this.suggestions=[];this.heading=()=>n("editor.add_part")}connectedCallback(){super.connectedCallback(),this.run(async()=>{let t=await R("gallery");this.suggestions=t.map(i=>this.withExample(i)).sort((i,e)=>+!i.name-+!e.name)})}withExample({part:t,name:i}){let e=this.forms.kinds[t.kind]?.options.filter(c=>c.required)??[],o=n("editor.example"),a=c=>c==="template"?`<center>${o}
<center>{{ now().date() }}`:o;return{part:{...Object.fromEntries(e.map(c=>[c.name,a(c.name)])),...t},name:i}}content(){return d`<div class="grid">${this.suggestions.map(t=>this.renderChoice(t))}</div>`}renderChoice(t){let{display:i}=this,{part:e,name:o}=t,a=()=>{this.close(),this.chosen(t)},p=o?!i&&n("page.no_picture"):n("editor.nothing_suits");return d`<button class="hover" aria-label=${xt(e.kind)} @click=${a}>
      <lcd2mqtt-picture
        .request=${i&&W("preview",{...P(i),page:{parts:[e]}})}
        .label=${xt(e.kind)}
        .message=${p||""}
      ></lcd2mqtt-picture>
      <h3>${xt(e.kind)}</h3>
    </button>`}};it.styles=[...L.styles,$`
      :host { --dialog-width: 1040px; }
      .grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(220px, 45%), 1fr)); gap: 12px; min-height: 200px; }
      .grid button { display: flex; flex-direction: column; overflow: hidden; border: 1px solid var(--divider-color); border-radius: 12px; }
      .grid button:hover { border-color: var(--primary-color); }
      lcd2mqtt-picture { flex: 1; width: 100%; min-height: 72px; padding: 8px; background: var(--primary-background-color); --picture-height: 160px; }
      h3 { padding: 8px 12px; font-size: 14px; }
      @media (width < 600px) { main { padding-inline: 12px; } }
    `],l([y()],it.prototype,"suggestions",2),it=l([f("lcd2mqtt-gallery")],it);var N=class extends E{constructor(){super(...arguments);this.parts=[];this.mistakes=[];this.startOpen=!1;this.keys=new yt}willUpdate(){!this.hasUpdated&&this.startOpen&&this.parts.length===1&&(this.openKey=this.keys.at(void 0,0))}firstUpdated(){this.startOpen&&!this.parts.length&&this.openGallery()}openGallery(){let t=({part:i,name:e})=>{this.openKey=this.keys.at(i,this.parts.length),this.changed([...this.parts,i],e)};new it().open(this,{display:this.display,forms:this.forms,chosen:t})}render(){let t=this.parts.length>=this.forms.max_parts;return d`<div class="stack">
      ${j(this.parts,this.keys.at,(i,e)=>this.renderPart(i,e))}
      ${t?h:d`<button class="button tonal" @click=${this.openGallery}>
              ${x(nt)}${n("editor.add_part")}
            </button>`}
    </div>`}renderPart(t,i){let{parts:e,keys:o}=this,a=o.at(t,i);return d`<lcd2mqtt-part-card
      data-movable
      .settings=${t}
      .forms=${this.forms}
      .mistakes=${V(this.mistakes,i)}
      .open=${a===this.openKey}
      .toggle=${()=>{this.openKey=a===this.openKey?void 0:a}}
      .changed=${p=>this.changed(e.with(i,p))}
      .move=${p=>{o.move(i,p),this.changed(gt(e,i,p))}}
      .delete=${()=>{o.remove(i),this.changed(e.toSpliced(i,1))}}
    ></lcd2mqtt-part-card>`}};N.styles=[T,$`
      .stack { gap: 8px; }
      .button { align-self: start; margin-top: 4px; }
    `],l([m({attribute:!1})],N.prototype,"parts",2),l([m({attribute:!1})],N.prototype,"forms",2),l([m({attribute:!1})],N.prototype,"display",2),l([m({attribute:!1})],N.prototype,"mistakes",2),l([m({attribute:!1})],N.prototype,"changed",2),l([m({type:Boolean})],N.prototype,"startOpen",2),l([y()],N.prototype,"openKey",2),N=l([f("lcd2mqtt-part-list")],N);var G=class extends E{constructor(){super(...arguments);this.page={};this.displays=[];this.notes={};this.trying=[]}disconnectedCallback(){super.disconnectedCallback(),document.hidden||this.stopTrial()}updated(t){t.has("page")&&this.trying.length&&this.startTrial(this.trying,R).catch(()=>{})}get content(){let{parts:t,template:i,color:e}=this.page;return{parts:t,template:i,color:e}}async startTrial(t,i){let e=this.content,o=await Promise.all(t.map(a=>i("try",{...P(a),page:e})));this.trying=t.filter((a,p)=>o[p]),clearTimeout(this.timer),this.timer=setTimeout(()=>{this.trying=[]},(o.find(Boolean)?.seconds??0)*1e3)}stopTrial(){for(let t of this.trying)R("try",P(t)).catch(()=>{});this.trying=[]}render(){let{displays:t,content:i,trying:e}=this,o=!i.template&&!i.parts?.length,a=t.filter(u=>u.online),p=t.filter(u=>u.reachable),c=!t.length&&n("editor.no_display")||!p.length&&n("editor.bridge_offline")||o&&n("editor.blank"),v=new Set(c?[]:t.flatMap(u=>this.notes[u.device_id]??[])),g=()=>e.length?this.stopTrial():this.startTrial(a,D);return d`<section class="card" aria-label=${n("editor.preview")}>
      <h3>${n("editor.preview")}</h3>
      <div class="pictures">
        ${c?d`<p class="secondary instead">${c}</p>`:j(p,u=>u.device_id,u=>this.renderPicture(u))}
      </div>
      ${v.size?q("warning",[...v].join(" ")):h}
      <button
        class="button tonal"
        ?disabled=${!e.length&&(o||!a.length)}
        @click=${g}
      >
        ${x(e.length?ne:qt)}
        ${n(e.length?"editor.stop_trying":"editor.try")}
      </button>
    </section>`}renderPicture(t){return d`<figure>
      <lcd2mqtt-picture
        .request=${W("preview",{...P(t),page:this.content,animate:!0})}
        .version=${t.run}
        .label=${t.name}
        @frame=${i=>{this.notes={...this.notes,[t.device_id]:i.detail.notes}}}
      ></lcd2mqtt-picture>
      <figcaption class="secondary cut">${t.name}</figcaption>
    </figure>`}};G.styles=[T,$`
      section { display: flex; flex-direction: column; gap: 12px; max-height: calc(100dvh - 90px); padding: 16px; }
      .pictures { display: flex; flex-direction: column; gap: 12px; overflow: auto; --picture-height: 290px; }
      .instead { flex: 1; padding: 12px; text-align: center; }
      figure { margin: 0; }
      figcaption { margin-top: 4px; text-align: center; }
      @container (width < 820px) {
        section.card { gap: 6px; padding: 8px; border-width: 0 0 1px; border-radius: 0; }
        h3, figure:only-child figcaption { display: none; }
        .pictures { flex-direction: row; align-items: center; --picture-height: 19dvh; }
        figure { flex: 1 0 150px; min-width: 0; }
        .button { align-self: center; min-height: 32px; }
        .notice { max-height: 56px; overflow: auto; font-size: 12px; }
      }
    `],l([m({attribute:!1})],G.prototype,"page",2),l([m({attribute:!1})],G.prototype,"displays",2),l([y()],G.prototype,"notes",2),l([y()],G.prototype,"trying",2),G=l([f("lcd2mqtt-preview")],G);var ke="config_subentries.page.step.page.sections.showing",Ve=[{condition:"state",entity_id:"",state:""},{condition:"numeric_state",entity_id:""},{condition:"time",after:"07:00:00",before:"22:00:00"},{condition:"sun",after:"sunrise",before:"sunset"}];function Be(s){let[r,t,i]=s.path;if(r!=="conditions")return s;let e=n("conditions.needs_entity",{number:Number(t)+1});return{...s,message:i==="entity_id"?e:s.description}}var z=class extends E{constructor(){super(...arguments);this.page={};this.displays=[];this.mistakes=[];this.usesTemplate=!1}form(...t){let i=this.mistakes.map(Be);return F({fields:t,values:this.page,words:ke,mistakes:i,changed:this.changed})}get displayField(){let t=new Map(this.page.displays?.map(e=>[e,e]));for(let e of this.displays)t.set(e.display_id,e.name);return{name:"displays",selector:{select:{options:[...t].map(([e,o])=>({value:e,label:o})).sort((e,o)=>e.label.localeCompare(o.label)),multiple:!0,mode:"list"}}}}render(){let{page:t,forms:i}=this,e=this.displays.filter(c=>t.displays?.includes(c.display_id)),o="color"in t||e.some(c=>c.has_color),a=i.showing.filter(c=>o||c.name!=="color"),p=!(t.while_on||t.conditions||t.condition);return this.usesTemplate||=!!t.condition||V(this.mistakes,"condition").length>0,d`<section class="card stack">
      ${this.form(this.displayField,...a)}
      ${t.take_over&&p?q("warning",n("editor.always_takes_over")):h}
      ${t.conditions?this.renderConditions():this.renderStarts()}
      <details ?open=${this.usesTemplate}>
        <summary>${n("editor.advanced")}</summary>
        ${this.form({name:"condition",selector:i.template})}
      </details>
    </section>`}renderConditions(){return d`
      ${this.form({name:"conditions",selector:{condition:{}}})}
      <p class="secondary">${A(`${ke}.data_description.conditions`)}</p>
    `}renderStarts(){return d`<div class="row starts">
      <p>${n("conditions.add")}</p>
      ${Ve.map(t=>d`<button
          class="button tonal"
          @click=${()=>this.changed({...this.page,conditions:[t]})}
        >${x(nt)}${n(`conditions.${t.condition}`)}</button>`)}
    </div>`}};z.styles=[T,$`
      section { padding: 16px; }
      .starts { flex-wrap: wrap; }
      .starts p { width: 100%; }
      .button { min-height: 32px; }
    `],l([m({attribute:!1})],z.prototype,"page",2),l([m({attribute:!1})],z.prototype,"forms",2),l([m({attribute:!1})],z.prototype,"displays",2),l([m({attribute:!1})],z.prototype,"mistakes",2),l([m({attribute:!1})],z.prototype,"changed",2),z=l([f("lcd2mqtt-showing-form")],z);var _e="config_subentries.page.step.page",Ne={name:"name",required:!0,selector:{text:{}}},I=class extends E{constructor(){super(...arguments);this.entryId="";this.firstDisplayId="";this.displays=[];this.saving=!1;this.refused=!1;this.hasTemplate=!1;this.partsChanged=(t,i)=>{let{page:e={}}=this.draft;this.draft.change({...e,parts:t,name:e.name??this.unusedName(i)})}}async connectedCallback(){let t={entry_id:this.entryId,page_id:this.pageId};this.draft??=new St(this,t,{displays:[this.firstDisplayId]}),super.connectedCallback(),this.forms=await D("forms")}async save(t){this.saving=!0;let i=await this.draft.save(t);[this.saving,this.refused]=[!1,!i],i?(S(n("editor.saved",{page:this.draft.page?.name??""})),mt(bt,{replace:!0})):this.renderRoot.querySelector(".scroller")?.scrollTo(0,0)}get mistakes(){return this.draft.mistakes.filter(t=>this.refused||t.key!=="empty")}render(){let{page:t,error:i}=this.draft,e=n("editor.back");return d`
      <div class="bar">
        <a class="icon" href=${bt} title=${e} aria-label=${e}>${x(zt)}</a>
        <h1 class="grow cut">${t?.name||n(this.pageId?"page.edit":"editor.new_page")}</h1>
        <button class="button filled" ?disabled=${!t||this.saving} @click=${()=>this.save()}>
          ${n("common.save")}
        </button>
      </div>
      <div class="scroller">
        ${i?q("error",i):h}
        ${t&&this.forms?this.renderPage(t,this.forms):h}
      </div>
    `}renderPage(t,i){let{mistakes:e,draft:o}=this,a=this.displays.filter(c=>t.displays?.includes(c.display_id)),p={values:t,mistakes:e,changed:o.change};return this.hasTemplate||=!!t.template,d`<main>
      <lcd2mqtt-preview .page=${o.settled} .displays=${a}></lcd2mqtt-preview>
      <div class="stack">
        ${this.renderRefusal()}
        <section class="card">
          ${F({...p,fields:[Ne],words:_e})}
        </section>
        <h2>${n("editor.what")}</h2>
        ${this.hasTemplate?this.renderTemplate(t,i):h}
        ${t.template?h:d`<lcd2mqtt-part-list
                .parts=${t.parts??[]}
                .forms=${i}
                .display=${a.find(c=>c.reachable)}
                .mistakes=${V(e,"parts")}
                .changed=${this.partsChanged}
                .startOpen=${!this.hasTemplate}
              ></lcd2mqtt-part-list>`}
        <h2>${n("editor.when")}</h2>
        <lcd2mqtt-showing-form
          .page=${t}
          .forms=${i}
          .displays=${this.displays}
          .mistakes=${e}
          .changed=${o.change}
        ></lcd2mqtt-showing-form>
      </div>
    </main>`}unusedName(t){if(!t)return;let i=this.displays.filter(o=>this.draft.page?.displays?.includes(o.display_id)).flatMap(o=>o.pages.map(a=>a.title)),e=t;for(let o=2;i.includes(e);o++)e=`${t} ${o}`;return e}renderRefusal(){let{conflict:t,mistakes:i}=this.draft;if(t){let a=t==="changed",p=d`<button class="button" @click=${()=>this.draft.load()}>
        ${n("editor.load_theirs")}
      </button>`;return q("warning",d`<p>${n(a?"editor.changed_elsewhere":"editor.deleted_elsewhere")}</p>
          <button class="button" @click=${()=>this.save({overwrite:!0})}>
            ${n("editor.save_mine")}
          </button>
          ${a?p:h}`)}if(!this.refused||!i.length)return h;let e=V(i,"template").some(a=>a.key==="empty"),o=i.filter(a=>!a.path.length);return q("error",d`${n(e?"editor.no_parts":"editor.not_saved")}
        ${o.map(a=>a.message).join(" ")}`)}renderTemplate(t,i){let e=[{name:"template",selector:i.template}],{mistakes:o,draft:a}=this;return d`<section class="card stack">
      ${Ft({fields:e,values:t,words:_e,mistakes:o,changed:a.change})}
    </section>`}};I.styles=[T,At,$`
      main {
        display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 420px); gap: 24px;
        align-items: start; max-width: 1180px; margin: auto; padding: 0 16px 48px;
      }
      main > div { padding-top: 16px; }
      lcd2mqtt-preview { position: sticky; top: 16px; z-index: 3; order: 1; }
      .scroller { scroll-padding-top: 30dvh; } /* A focused field must not be under the preview. */
      section { padding: 16px; }
      h2 { margin: 8px 4px -4px; font-size: 16px; font-weight: 500; }
      .bar a:dir(rtl) { scale: -1 1; }
      @container (width < 820px) {
        main { display: block; padding: 0 0 48px; }
        main > div { padding: 12px 8px; }
        lcd2mqtt-preview { top: 0; }
      }
    `],l([m()],I.prototype,"entryId",2),l([m()],I.prototype,"pageId",2),l([m()],I.prototype,"firstDisplayId",2),l([m({attribute:!1})],I.prototype,"displays",2),l([y()],I.prototype,"forms",2),l([y()],I.prototype,"saving",2),l([y()],I.prototype,"refused",2),I=l([f("lcd2mqtt-page-editor")],I);var Ee=256*1024,Ie=5,Ue=`name: Clock
parts:
  - kind: clock`,st=class extends L{constructor(){super(...arguments);this.heading=()=>n("transfer.import_title")}async readFile(){let t=this.chooser.files?.[0];if(t&&t.size>Ee)throw new Error(n("transfer.too_large"));t&&(this.text.value=await t.text())}async submit(){let{display:t}=this;if(this.text.value.length>Ee)throw new Error(n("transfer.too_large"));let i={...P(t),yaml:this.text.value},{name:e,missing:o}=await R("import",i);this.close();let a={page:e,display:t.name},p=o.slice(0,Ie).join(", ");S(n(p?"transfer.added_missing":"transfer.added",{...a,entities:p}))}content(){return d`
      <p class="secondary">${n("transfer.import_help")}</p>
      <textarea autofocus aria-label="YAML" dir="ltr" spellcheck="false" placeholder=${Ue}></textarea>
      <input type="file" hidden @change=${()=>this.run(()=>this.readFile())} />
    `}actions(){return d`
      <button class="button" @click=${()=>this.chooser.click()}>${n("transfer.open_file")}</button>
      <button class="button filled" @click=${()=>this.run(()=>this.submit())}>
        ${n("display.import")}
      </button>
    `}};l([at("textarea")],st.prototype,"text",2),l([at("input")],st.prototype,"chooser",2),st=l([f("lcd2mqtt-import-dialog")],st);var Nt="config/config_entries/subentries/flow",It="config_subentries.menu",rt=class extends L{constructor(){super(...arguments);this.values={};this.heading=()=>n("display.menu_title",{display:this.display.name})}connectedCallback(){super.connectedCallback();let{entry_id:t,display_id:i,menu_id:e}=this.display;this.run(async()=>{await this.post(Nt,{handler:[t,"menu"],subentry_id:e??void 0});let o=this.step?.data_schema.map(p=>[p.name,p.description?.suggested_value]),a=Object.fromEntries(o?.filter(([,p])=>p)??[]);this.values=e?a:{displays:[i]}})}disconnectedCallback(){super.disconnectedCallback(),this.step&&M().callApi("DELETE",`${Nt}/${this.step.flow_id}`).catch(()=>{})}async post(t,i){let e=await M().callApi("POST",t,i);this.step=e.type==="form"?e:void 0,e.type==="create_entry"||e.reason==="reconfigure_successful"?(this.close(),S(n("display.menu_saved"))):e.reason&&(this.error=A(`${It}.abort.${e.reason}`))}content(){let{step:t}=this;if(!t)return d``;let i=`${It}.step.${t.step_id}`,e=Object.entries(t.errors??{}).map(([a,p])=>{let c=A(`${It}.error.${p}`);return{path:[a],key:null,message:c,description:c}}),o=a=>{this.values=a};return d`
      <p class="secondary">${A(`${i}.description`)}</p>
      ${F({fields:t.data_schema,values:this.values,words:i,mistakes:e,changed:o})}
    `}actions(){let t={displays:[],entities:[],...this.values},i=()=>this.run(()=>this.post(`${Nt}/${this.step?.flow_id}`,t));return this.step&&d`<button class="button filled" @click=${i}>${n("common.save")}</button>`}};l([y()],rt.prototype,"step",2),l([y()],rt.prototype,"values",2),rt=l([f("lcd2mqtt-menu-dialog")],rt);function Te(s,{night:r}){if(!r?.night)return h;let t=(p,c,v)=>{let g=r[c];return!g||["unknown","unavailable"].includes(g.state)?h:d`<button
      title=${A(`entity.${p}.${c}.name`)}
      @click=${()=>Dt(s,"hass-more-info",{entityId:g.entity_id})}
    >${v(g.state)}</button>`},{language:i}=M(),e=p=>new Date(`2000-01-01T${p}`).toLocaleTimeString(i,{timeStyle:"short"}),o=p=>Number(p)?(Number(p)/100).toLocaleString(i,{style:"percent"}):n("display.night_dark"),a=r.night.state==="on";return d`<div class="row line secondary">
    ${x(le)}
    ${t("switch","night",()=>n(a?"display.night_on":"display.night_off"))}
    ${a?d`${t("time","night_from",e)} – ${t("time","night_until",e)}
            ${r.night_brightness&&"\xB7"} ${t("number","night_brightness",o)}`:h}
  </div>`}var Ut=8,Y=class extends E{constructor(){super(...arguments);this.label="";this.shown=[]}get items(){return[...this.menu.querySelectorAll("button:enabled")]}async toggled(t){if(this.shown=t.newState==="open"?this.actions():[],!this.shown.length)return;await this.updateComplete;let[i,{width:e,height:o}]=[this,this.menu].map(p=>p.getBoundingClientRect()),a=i.bottom+o+Ut<innerHeight;this.menu.style.left=`${Math.max(Ut,i.right-e)}px`,this.menu.style.top=`${Math.max(Ut,a?i.bottom:i.top-o)}px`,this.items[0]?.focus()}keyDown(t){t.key==="Tab"&&this.menu.hidePopover();let i={ArrowUp:-1,ArrowDown:1}[t.key];if(!i)return;t.preventDefault();let{items:e}=this;e.at((e.indexOf(t.target)+i)%e.length)?.focus()}choose(t){this.menu.hidePopover(),t.run()}render(){return d`
      <button class="icon" popovertarget="menu" aria-haspopup="menu" aria-label=${this.label}>
        ${x(Jt)}
      </button>
      <div id="menu" class="card" popover role="menu" @toggle=${this.toggled} @keydown=${this.keyDown}>
        ${this.shown.map(t=>d`<button
            role="menuitem"
            class="row hover ${t.dangerous?"dangerous":""}"
            ?disabled=${t.disabled}
            @click=${()=>this.choose(t)}
          >${x(t.icon)}${t.label}</button>`)}
      </div>
    `}};Y.styles=[T,$`
      :host { display: flex; }
      .icon { width: 32px; }
      [popover] { inset: auto; margin: 0; padding: 4px; color: inherit; box-shadow: 0 4px 16px rgb(0 0 0 / 25%); }
      [popover]:not(:has(button)) { visibility: hidden; }
      .row { gap: 14px; width: 100%; height: 42px; padding: 0 14px; border-radius: 8px; white-space: nowrap; }
      .row:not(.dangerous) svg { color: var(--secondary-text-color); }
      .dangerous { color: var(--error-color); }
    `],l([m()],Y.prototype,"label",2),l([m({attribute:!1})],Y.prototype,"actions",2),l([y()],Y.prototype,"shown",2),l([at("[popover]")],Y.prototype,"menu",2),Y=l([f("lcd2mqtt-action-menu")],Y);async function jt(s,r){let t={to_entry_id:r.entry_id,to_display_id:r.display_id},i=await D("copy",{...s,...t});i&&S(n("transfer.added",{page:i.name,display:r.name}))}var lt=class extends L{constructor(){super(...arguments);this.targets=[];this.heading=()=>n("page.copy")}content(){let t=i=>{this.close(),jt(this.source,i)};return d`<div>
      ${this.targets.map(i=>d`<button class="row hover target" @click=${()=>t(i)}>
          ${x(kt)}
          <span class="grow cut">${i.name}</span>
          <span class="secondary">${[i.size,i.bridge].filter(Boolean).join(" \xB7 ")}</span>
        </button>`)}
    </div>`}};lt.styles=[...L.styles,$`
      :host { --dialog-width: 420px; }
      .target { gap: 14px; width: 100%; height: 48px; padding: 0 12px; border-radius: 8px; }
    `],lt=l([f("lcd2mqtt-copy-dialog")],lt);var dt=class extends L{constructor(){super(...arguments);this.name="";this.yaml="";this.heading=()=>n("transfer.export_title",{page:this.name})}connectedCallback(){super.connectedCallback(),this.run(async()=>{this.yaml=(await R("export",this.source)).yaml})}async copy(){this.renderRoot.querySelector("textarea")?.select(),navigator.clipboard?await navigator.clipboard.writeText(this.yaml):document.execCommand("copy"),this.close(),S(n("transfer.copied"))}content(){return d`
      <p class="secondary">${n("transfer.export_help")}</p>
      <textarea readonly aria-label="YAML" dir="ltr" .value=${this.yaml}></textarea>
    `}actions(){let t=`data:application/yaml,${encodeURIComponent(this.yaml)}`;return d`
      <a class="button" href=${t} download="${this.name}.yaml">${n("transfer.download")}</a>
      <button class="button filled" @click=${()=>this.run(()=>this.copy())}>
        ${n("transfer.copy_text")}
      </button>
    `}};l([y()],dt.prototype,"yaml",2),dt=l([f("lcd2mqtt-export-dialog")],dt);var K=class extends E{constructor(){super(...arguments);this.showing=!1;this.actions=()=>{let{display:t,page:i}=this,{id:e,paused:o}=i,a={icon:Zt,label:n("page.show_now"),disabled:!t.online||!["showing","held","failed",void 0].includes(i.status),run:()=>D("show",{...P(t),name:i.name})};if(!e)return[a];let[p,c]=[{entry_id:t.entry_id,page_id:e},this.others(t)];return[{icon:re,label:n("page.edit"),run:()=>mt(Rt(t,e))},a,{icon:o?qt:se,label:n(o?"page.resume":"page.pause"),run:()=>D("pause",{...p,paused:!o})},{icon:Yt,label:n("page.duplicate"),run:()=>jt(p,t)},{icon:Gt,label:n("page.copy"),disabled:!c.length,run:()=>new lt().open(this,{source:p,targets:c})},{icon:Qt,label:n("page.export"),run:()=>new dt().open(this,{source:p,name:i.title})},{icon:Tt,label:n(i.shared?"page.remove":"page.delete"),dangerous:!0,run:()=>this.delete()}]}}async delete(){let{display:t,page:i}=this,e={...P(t),page_id:i.id};if(await D("delete",e)===void 0)return;let o={page:i.title,display:t.name};S(n(i.shared?"page.removed":"page.deleted",o),{text:n("page.undo"),action:()=>D("restore",e)})}get status(){let{id:t,owner:i,status:e,reason:o}=this.page;return this.showing&&e!=="failed"?n("page.showing"):e==="condition"&&o&&M().language.startsWith("en")?o:t?A(`entity.switch.page.state_attributes.status.state.${e}`):n(i==="configuration file"?"page.in_file":"page.foreign")}render(){let{page:t}=this,i=t.id!==void 0&&t.status!=="showing";return d`
      ${t.id?this.renderPicture(t.id,i):this.renderPlaceholder()}
      <div class="row">
        ${t.id?ft(t.title,this.move):d`<span></span>`}
        <div class="grow">
          <h3 class="cut" title=${t.title}>${t.title}</h3>
          <p class="secondary ${t.status??""}" title=${t.reason??h}>${this.status}</p>
        </div>
        <lcd2mqtt-action-menu
          .label=${n("page.actions",{page:t.title})}
          .actions=${this.actions}
        ></lcd2mqtt-action-menu>
      </div>
    `}renderPicture(t,i){let{display:e,page:o}=this;return d`<a
      class="picture ${i&&o.status!=="failed"?"hidden":""}"
      href=${Rt(e,t)}
      aria-label=${n("page.edit_named",{page:o.title})}
    >
      <lcd2mqtt-picture
        .request=${W("preview",{...P(e),page_id:t})}
        .version=${[o.revision,e.run]}
        .label=${o.title}
        .message=${e.reachable?"":n("page.no_picture")}
      ></lcd2mqtt-picture>
    </a>`}renderPlaceholder(){let{owner:t}=this.page;return d`<p class="picture secondary foreign">
      ${t&&t!=="configuration file"?n("page.sent_by",{owner:t}):n("page.edited_elsewhere")}
    </p>`}};K.styles=[T,$`
      :host {
        display: flex; flex-direction: column; min-width: 0; border-radius: 12px;
        background: var(--card-background-color); border: 1px solid var(--divider-color);
      }
      :host([showing]) { border-color: var(--primary-color); box-shadow: 0 0 0 1px var(--primary-color); }
      :host([showing]) .row p { font-weight: 500; color: var(--primary-color); }
      .picture {
        display: grid; grid-template-columns: 100%; align-items: center; min-height: 68px;
        padding: 8px; border-radius: 11px 11px 0 0; background: var(--primary-background-color);
        --picture-height: 150px;
      }
      .hidden lcd2mqtt-picture { opacity: 0.65; filter: grayscale(1); }
      .foreign {
        flex: 1; text-align: center;
        background: repeating-linear-gradient(135deg, var(--primary-background-color) 0 8px, transparent 8px 16px);
      }
      .row { gap: 0; padding: 6px 0; }
      .row > span { width: 12px; }
      h3 { font-size: 14px; line-height: 20px; }
      .row p { font-size: 12px; line-height: 16px; }
      .failed, .name_taken { color: var(--error-color); }
    `],l([m({attribute:!1})],K.prototype,"display",2),l([m({attribute:!1})],K.prototype,"page",2),l([m({attribute:!1})],K.prototype,"others",2),l([m({attribute:!1})],K.prototype,"move",2),l([m({type:Boolean,reflect:!0})],K.prototype,"showing",2),K=l([f("lcd2mqtt-page-tile")],K);function je({online:s,showing:r,held:t,pages:i}){if(!s)return;let e=i.filter(o=>o.status==="showing"||!o.id);return r??t??(e.length===1?e[0]?.name:void 0)}var J=class extends E{constructor(){super(...arguments);this.nameBridge=!1;this.pages=[]}willUpdate(t){t.has("display")&&(this.pages=this.display.pages)}async move(t,i){this.pages=gt(this.pages,t,i);let e=this.pages.map(a=>a.name);await D("reorder",{...P(this.display),names:e})===void 0&&(this.pages=this.display.pages)}render(){let{display:t}=this;return d`<section class="card" aria-label=${t.name}>
      ${this.renderHeader()}
      <div class="body">
        <div class="stack live">${this.renderLive()}</div>
        <div class="pages">${this.renderPages()}</div>
      </div>
    </section>`}renderHeader(){let{display:t}=this,i=[n(t.online?"display.online":"display.offline"),t.size,this.nameBridge&&t.bridge],e=(o,a)=>d`${x(o)}<span>${a}</span>`;return d`<header class="row">
      <div class="grow">
        <h2 class="cut">${t.name}</h2>
        <p class="secondary">
          <i class=${t.online?"online":""}></i>${i.filter(Boolean).join(" \xB7 ")}
        </p>
      </div>
      <button class="button" @click=${()=>new st().open(this,{display:t})}>
        ${e(ee,n("display.import"))}
      </button>
      ${t.has_menu||t.menu_id?d`<button class="button" @click=${()=>new rt().open(this,{display:t})}>
              ${e(te,n("display.menu"))}
            </button>`:h}
      <a class="button" href="/config/devices/device/${t.device_id}">
        ${e(Et,n("display.settings"))}
      </a>
      <a class="button tonal" href=${Ht(t)}>
        ${e(nt,n("display.add_page"))}
      </a>
    </header>`}renderLive(){let{display:t}=this,i=t.reachable?n("display.unplugged"):n("display.bridge_offline");return d`
      <lcd2mqtt-picture
        class=${t.online?"":"offline"}
        .request=${{type:"lcd2mqtt/watch",entity_id:t.entity_id}}
        .label=${t.name}
        .message=${t.online?"":i}
      ></lcd2mqtt-picture>
      ${t.problem&&!t.online?q("warning",t.problem):h}
      ${t.held&&t.online?d`<div class="row line secondary">
              ${x(oe)}
              <span>${n("display.held",{page:t.held})}</span>
              <button @click=${()=>D("show",P(t))}>${n("display.rotate")}</button>
            </div>`:h}
      ${t.online?Te(this,t):h}
    `}renderPages(){let{display:t,pages:i}=this,e=je(t);return d`
      ${j(i,o=>o.id??o.name,(o,a)=>d`<lcd2mqtt-page-tile
          data-movable
          .display=${t}
          .page=${o}
          .others=${this.others}
          .showing=${o.name===e}
          .move=${p=>this.move(a,p)}
        ></lcd2mqtt-page-tile>`)}
      ${i.length?h:d`<a class="add hover" href=${Ht(t)}>
              <span class="row">${x(nt)}${n("display.add_page")}</span>
              <p class="secondary">${n("first_use.no_page_help")}</p>
            </a>`}
    `}};J.styles=[T,$`
      :host { content-visibility: auto; contain-intrinsic-size: auto 300px; }
      section { padding: 16px; }
      header { gap: 2px; margin-bottom: 12px; }
      i {
        display: inline-block; width: 8px; height: 8px; margin-inline-end: 6px; border-radius: 50%;
        background: var(--error-color);
      }
      i.online { background: var(--success-color); }
      .body { display: grid; grid-template-columns: 320px 1fr; gap: 20px; align-items: start; }
      .live { gap: 8px; min-width: 0; }
      lcd2mqtt-picture { --picture-height: 260px; }
      .offline { min-height: 110px; border-radius: 8px; background: var(--primary-background-color); }
      .line { flex-wrap: wrap; justify-content: center; gap: 0 6px; }
      .line svg { width: 16px; height: 16px; }
      .line button { min-height: 28px; font-weight: 500; color: var(--primary-color); }
      .pages { display: grid; grid-template-columns: repeat(auto-fill, minmax(180px, 1fr)); gap: 12px; }
      .add {
        display: grid; place-content: center; justify-items: center; gap: 4px; min-height: 130px;
        grid-column: 1 / -1; padding: 12px; text-align: center; color: var(--primary-color);
        border: 1px dashed var(--divider-color); border-radius: 12px;
      }
      .add span { font-weight: 500; }
      @container (width < 820px) {
        section { padding: 12px; }
        .body { grid-template-columns: 100%; gap: 12px; }
        .pages { grid-template-columns: repeat(auto-fill, minmax(150px, 1fr)); gap: 8px; }
        .live { justify-self: center; width: min(100%, 400px); }
      }
      @container (width < 640px) {
        header .button { position: relative; width: 40px; padding: 0; }
        header .button span { position: absolute; clip-path: inset(50%); width: 1px; overflow: hidden; }
      }
    `],l([m({attribute:!1})],J.prototype,"display",2),l([m({attribute:!1})],J.prototype,"others",2),l([m({type:Boolean})],J.prototype,"nameBridge",2),l([y()],J.prototype,"pages",2),J=l([f("lcd2mqtt-display-card")],J);var ze="/config/integrations/dashboard/add?domain=lcd2mqtt",ot=class extends E{constructor(){super(...arguments);this.displays=[];this.bridges=0;this.menuButton=!1;this.others=t=>this.displays.filter(i=>i.device_id!==t.device_id)}render(){let t=()=>Dt(this,"hass-toggle-menu"),i=n("overview.bridges");return d`
      <div class="bar">
        ${this.menuButton?Q(ie,n("overview.sidebar"),t):h}
        <h1 class="grow">${n("overview.title")}</h1>
        <a class="icon" href=${Ct} title=${i} aria-label=${i}>
          ${x(Et)}
        </a>
      </div>
      <div class="scroller">
        <main class="stack">
          ${j(this.displays,e=>e.device_id,e=>d`<lcd2mqtt-display-card
              .display=${e}
              .others=${this.others}
              .nameBridge=${this.bridges>1}
            ></lcd2mqtt-display-card>`)}
          ${this.displays.length?h:this.renderFirstUse()}
        </main>
      </div>
    `}renderFirstUse(){let t=this.bridges?"display":"bridge";return d`<section class="card stack first">
      ${x(kt)}
      <h2>${n(`first_use.no_${t}`)}</h2>
      <p>${n(`first_use.no_${t}_help`)}</p>
      <a class="button filled" href=${this.bridges?Ct:ze}>
        ${n(`first_use.add_${t}`)}
      </a>
    </section>`}};ot.styles=[T,At,$`
      main { max-width: 1500px; margin: auto; padding: 16px; }
      @container (width < 600px) { main { gap: 12px; padding: 8px; } }
      .first { align-items: center; max-width: 480px; margin: 10vh auto; padding: 32px; text-align: center; }
      .first > svg { width: 64px; height: 64px; color: var(--primary-color); }
      .first p { color: var(--secondary-text-color); }
    `],l([m({attribute:!1})],ot.prototype,"displays",2),l([m({type:Number})],ot.prototype,"bridges",2),l([m({type:Boolean})],ot.prototype,"menuButton",2),ot=l([f("lcd2mqtt-overview")],ot);var Ke=["config_panel","config_subentries","entity","exceptions","selector"],O=class extends E{constructor(){super(...arguments);this.narrow=!1;this.route={path:""};this.sidebarHidden=!1;this.bridges=0;this.error="";this.formsFailed=!1}set hass(t){pe(t),this.sidebarHidden=t.dockedSidebar==="always_hidden",this.subscription??=new ce(this,{wanted:()=>W("overview"),receive:i=>this.apply(i),fail:i=>{this.error=X(i)}}),t.language!==this.language&&me(t.connection,t.language,Ke).then(()=>{this.language=t.language},()=>{})}firstUpdated(){ve(this).catch(()=>{this.formsFailed=!0})}apply({bridges:t,device_ids:i,changed:e}){let o=new Map([...this.displays??[],...e].map(a=>[a.device_id,a]));this.displays=i.flatMap(a=>o.get(a)??[]).sort((a,p)=>a.name.localeCompare(p.name)),this.bridges=t,this.error=""}render(){return this.language?d`
      ${this.error?q("error",this.error):h}
      ${this.formsFailed?q("error",n("common.forms_failed")):h}
      ${this.displays&&Pt(this.language+this.route.path,this.renderView(this.displays))}
    `:h}renderView(t){let[,i,e,o]=this.route.path.split("/");return!o||!(i==="page"||i==="new")?d`<lcd2mqtt-overview
        .displays=${t}
        .bridges=${this.bridges}
        .menuButton=${this.narrow||this.sidebarHidden}
      ></lcd2mqtt-overview>`:d`<lcd2mqtt-page-editor
      .entryId=${e}
      .pageId=${i==="page"?o:void 0}
      .firstDisplayId=${i==="new"?o:void 0}
      .displays=${t.filter(a=>a.entry_id===e)}
    ></lcd2mqtt-page-editor>`}};O.styles=[T,$`:host { background: var(--primary-background-color); }`],l([m({type:Boolean})],O.prototype,"narrow",2),l([m({attribute:!1})],O.prototype,"route",2),l([y()],O.prototype,"language",2),l([y()],O.prototype,"sidebarHidden",2),l([y()],O.prototype,"displays",2),l([y()],O.prototype,"bridges",2),l([y()],O.prototype,"error",2),l([y()],O.prototype,"formsFailed",2),O=l([f("lcd2mqtt-panel")],O);export{O as Panel};
