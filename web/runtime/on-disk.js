/** Inlined in the hosted page. From a disk its own script is refused, so nothing else can say so. */

if (location.protocol === "file:") {
  const notice = Object.assign(document.createElement("p"), { className: "notice", role: "alert" });
  notice.append("This page needs a web server. From a disk, open hasenjaeger-offline.html.");
  document.body.replaceChildren(notice);
  document.documentElement.dataset.state = "error";
}
