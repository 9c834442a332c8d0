// What the bundler lets a module import besides code. An image's or a font's value is its URL.
declare module "*.css";
declare module "*.svg" {
  const url: string;
  export default url;
}

declare module "*?worker" {
  const script: string;
  export default script;
}
