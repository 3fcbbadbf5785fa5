import { GatewayError } from "../../shared/errors.js";

export const tokenExpired = () => new GatewayError("UNAUTHENTICATED", "The token has expired.");
export const keyRevoked = () => new GatewayError("UNAUTHENTICATED", "The key has been revoked or changed.");

/** A key or token that may be a guess, unlike one that is missing or has expired. */
export class WrongCredential extends GatewayError {
  constructor() {
    super("UNAUTHENTICATED", "The key or token is not valid.");
  }
}
